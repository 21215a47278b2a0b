import type { Player } from '@arenakit/core';
import { knowsOf, type Call } from '../call.js';
import { unknownName, type Refusal } from '../refusal.js';
import type { Syntax } from './argument.js';

const MOST_WORDS = 32;

interface Names<T> {
  readonly find: (name: string, call: Call) => T | undefined;
  readonly all: (call: Call) => readonly string[];
  /** The key of the message for a name that is not found. */
  readonly unknown: string;
}

export const PLAYERS: Names<Player> = {
  find(name, call) {
    const player = call.mg.getPlayer(name);
    return player && knowsOf(call, player) ? player : undefined;
  },
  all: (call) => call.online().map(({ name }) => name),
  unknown: 'arenakit.command.no-player',
};

/** The name of something that exists. One with spaces needs no quotes: the longest match wins. */
export function nameAmong<T>({ find, all, unknown }: Names<T>): Syntax<T> {
  return {
    suggest: all,
    forgiving: true,
    read(reader, call) {
      const quoted = reader.atQuote;
      let name = reader.phrase();
      const readings = [{ name, left: reader.left }];
      while (!quoted && !reader.done && readings.length < MOST_WORDS) {
        name += ` ${reader.word()}`;
        readings.unshift({ name, left: reader.left });
      }
      for (const reading of readings) {
        reader.left = reading.left;
        const found = find(reading.name, call);
        if (found !== undefined) return found;
      }
      const names = all(call);
      const refuse = (typed: string): Refusal => unknownName(unknown, typed, names);
      const refusals = readings.map((reading) => refuse(reading.name));
      const refusal = refusals.find(({ suggestion }) => suggestion) ?? refusals.at(-1);
      throw refusal ?? refuse(name);
    },
  };
}
