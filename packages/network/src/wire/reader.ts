import { check, clauseOf } from '@arenakit/base';
import type { Logger } from '@arenakit/core';
import type * as z from 'zod/mini';
import { FORMAT, heartbeat, type ServerCard } from './messages.js';

const LONGEST_TEXT = 4 * 1024 * 1024;
const COMPLAINTS_A_BEAT = 10;

const modeOf = ({ onlineMode }: ServerCard): string => (onlineMode ? 'online' : 'offline');

/** Checks all that comes from Redis, and logs what it drops without letting a flood fill the log. */
export class Reader {
  /** Why each live server that this one cannot work with is left out, by its name. */
  conflicts: ReadonlyMap<string, string> = new Map();
  readonly #log: Logger;
  #complaints = 0;

  constructor(log: Logger) {
    this.#log = log;
  }

  /** Undefined if it is malformed, or from a server that is left out. */
  read<T>(schema: z.ZodMiniType<T>, text: string, what: string): T | undefined {
    try {
      if (text.length > LONGEST_TEXT) throw new Error('it is longer than 4 MB');
      const value: unknown = JSON.parse(text);
      const { format, name = '' } = Object(value) as Partial<ServerCard>;
      // From a server that is left out, which has been logged once.
      if (format !== undefined && this.conflicts.has(name)) return undefined;
      return check(schema, value, (fault) => new Error(fault));
    } catch (error) {
      return void this.complain(what, clauseOf(error));
    }
  }

  /** The servers that `own` can work with, out of those of one heartbeat. */
  readCards(texts: readonly string[], own: ServerCard): ServerCard[] {
    const conflicts = new Map<string, string>();
    this.#complaints = 0;
    this.conflicts = new Map();
    const cards = texts.flatMap((text) => {
      const card = this.read(heartbeat, text, 'heartbeat');
      if (!card) return [];
      const { name, format } = card;
      if (!('run' in card)) {
        const formats = `network format ${format}, and this one's has ${FORMAT}`;
        conflicts.set(name, `${name} runs a release of arenakit with ${formats}`);
        return [];
      }
      if (card.onlineMode === own.onlineMode) return card;
      const modes = `${modeOf(card)} mode and this server in ${modeOf(own)} mode`;
      conflicts.set(name, `${name} is in ${modes}, so their players have different ids`);
      return [];
    });
    this.conflicts = conflicts;
    return cards;
  }

  complain(what: string, why: string): void {
    if (this.#complaints++ >= COMPLAINTS_A_BEAT) return;
    this.#log.warn(`Dropped a malformed ${what}: ${why.slice(0, 300)}.`);
  }
}
