import type { Player } from '@arenakit/core';
import { canSee, type Call } from '../call.js';
import { unknownName, type CommandRefusal } from '../refusal.js';
import type { Syntax } from './argument.js';

const MAX_WORDS = 32;

interface NameLookup<T> {
  readonly find: (name: string, call: Call) => T | undefined;
  readonly all: (call: Call) => readonly string[];
  /** The key of the message for a name that is not found. */
  readonly unknown: string;
}

export const PLAYERS: NameLookup<Player> = {
  find(name, call) {
    const player = call.mg.getPlayer(name);
    return player && canSee(call, player) ? player : undefined;
  },
  all: (call) => call.online().map(({ name }) => name),
  unknown: 'arenakit.command.no-player',
};

/**
 * Reads the name of something that exists. A name with spaces needs no quotes, because the longest
 * matching name is used.
 */
export function nameAmong<T>({ find, all, unknown }: NameLookup<T>): Syntax<T> {
  return {
    suggest: all,
    fuzzy: true,
    read(reader, call) {
      const quoted = reader.atQuote;
      let name = reader.phrase();
      const candidates = [{ name, left: reader.left }];
      while (!quoted && !reader.done && candidates.length < MAX_WORDS) {
        name += ` ${reader.word()}`;
        candidates.unshift({ name, left: reader.left });
      }
      for (const candidate of candidates) {
        reader.left = candidate.left;
        const found = find(candidate.name, call);
        if (found !== undefined) return found;
      }
      const names = all(call);
      const refuse = (typed: string): CommandRefusal => unknownName(unknown, typed, names);
      const refusals = candidates.map((candidate) => refuse(candidate.name));
      const refusal = refusals.find(({ suggestion }) => suggestion) ?? refusals.at(-1);
      throw refusal ?? refuse(name);
    },
  };
}
