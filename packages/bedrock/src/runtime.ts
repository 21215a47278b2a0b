import { messageOf } from '@arenakit/base';
import type { HostListener, LogEntry, LogLevel } from '@arenakit/core';
import type { World } from '@minecraft/server';
import { WriteGate } from './write-gate.js';
import type { ScriptApi } from './script-api.js';

/** Holds the Script API, the log and the engine's listener, which all parts of one host share. */
export class BedrockRuntime {
  readonly server: ScriptApi['server'];
  readonly ui: ScriptApi['ui'];
  readonly world: World;
  readonly gate: WriteGate;
  /** The namespace of this add-on's structures and tags. Other add-ons can see those too. */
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
    this.gate = new WriteGate(server.system, (error) => this.log('error', messageOf(error), error));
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
