import { messageOf } from '@arenakit/base';
import type { HostListener, LogEntry, LogLevel } from '@arenakit/core';
import type { World } from '@minecraft/server';
import { Gate } from './gate.js';
import type { ScriptApi } from './script-api.js';

/** What all parts of one host share. */
export class Runtime {
  readonly server: ScriptApi['server'];
  readonly ui: ScriptApi['ui'];
  readonly world: World;
  readonly gate: Gate;
  /** Of this add-on's structures and tags, which other add-ons can see. */
  readonly namespace: string;
  listener: HostListener | undefined;
  readonly #log: (entry: LogEntry) => void;
  readonly #warned = new Set<string>();

  constructor({ server, ui }: ScriptApi, namespace: string, log: (entry: LogEntry) => void) {
    this.server = server;
    this.ui = ui;
    this.world = server.world;
    this.namespace = namespace;
    this.#log = log;
    this.gate = new Gate(server.system, (error) => this.log('error', messageOf(error), error));
  }

  get tick(): number {
    return this.server.system.currentTick;
  }

  now(): number {
    // eslint-disable-next-line no-restricted-properties -- This is the host's clock.
    return Date.now();
  }

  log(level: LogLevel, message: string, error?: unknown): void {
    this.#log({ level, source: 'bedrock', message, error });
  }

  warnOnce(message: string): void {
    if (!this.#warned.has(message)) this.log('warn', message);
    this.#warned.add(message);
  }
}
