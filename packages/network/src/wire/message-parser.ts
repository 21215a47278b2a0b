import { check, clauseOf } from '@arenakit/base';
import type { Logger } from '@arenakit/core';
import type * as z from 'zod/mini';
import { FORMAT, heartbeat, type ServerStatus } from './messages.js';

const MAX_TEXT_LENGTH = 4 * 1024 * 1024;
const MAX_WARNINGS_PER_HEARTBEAT = 10;

const modeOf = ({ onlineMode }: ServerStatus): string => (onlineMode ? 'online' : 'offline');

/**
 * Parses and checks everything that comes from Redis. It logs the texts that it drops, but only a
 * few for each heartbeat, so that they cannot fill the log.
 */
export class MessageParser {
  #conflicts: ReadonlyMap<string, string> = new Map();
  readonly #log: Logger;
  #warnings = 0;

  constructor(log: Logger) {
    this.#log = log;
  }

  /** The live servers that this server cannot work with. It maps each name to the reason. */
  get conflicts(): ReadonlyMap<string, string> {
    return this.#conflicts;
  }

  /** Returns undefined if the text is malformed, or comes from a server in `conflicts`. */
  parse<T>(schema: z.ZodMiniType<T>, text: string, what: string): T | undefined {
    try {
      if (text.length > MAX_TEXT_LENGTH) throw new Error('it is longer than 4 MB');
      const value: unknown = JSON.parse(text);
      const { format, name = '' } = Object(value) as Partial<ServerStatus>;
      // The conflict with this server has already been logged.
      if (format !== undefined && this.#conflicts.has(name)) return undefined;
      return check(schema, value, (fault) => new Error(fault));
    } catch (error) {
      return void this.logMalformed(what, clauseOf(error));
    }
  }

  /** Parses the other servers' heartbeats, and returns the servers that `own` can work with. */
  parseHeartbeats(texts: readonly string[], own: ServerStatus): ServerStatus[] {
    const conflicts = new Map<string, string>();
    this.#warnings = 0;
    this.#conflicts = new Map();
    const statuses = texts.flatMap((text) => {
      const status = this.parse(heartbeat, text, 'heartbeat');
      if (!status) return [];
      const { name, format } = status;
      if (!('run' in status)) {
        const formats = `network format ${format}, and this one's has ${FORMAT}`;
        conflicts.set(name, `${name} runs a release of arenakit with ${formats}`);
        return [];
      }
      if (Boolean(status.proxied) !== Boolean(own.proxied)) {
        const [behind, other] = status.proxied ? [name, 'this server'] : ['this server', name];
        conflicts.set(name, `${behind} runs with --proxy, and ${other} does not`);
        return [];
      }
      if (status.onlineMode === own.onlineMode) return status;
      const modes = `${modeOf(status)} mode and this server in ${modeOf(own)} mode`;
      conflicts.set(name, `${name} is in ${modes}, so their players have different ids`);
      return [];
    });
    this.#conflicts = conflicts;
    return statuses;
  }

  logMalformed(what: string, why: string): void {
    if (this.#warnings++ >= MAX_WARNINGS_PER_HEARTBEAT) return;
    this.#log.warn(`Dropped a malformed ${what}: ${why.slice(0, 300)}.`);
  }
}
