import { InvalidArgumentError, type Arena, type Player, type Position } from '@arenakit/core';
import type { Call } from '../call.js';
import { Argument } from './argument.js';
import { nameAmong, PLAYERS } from './names.js';
import { numberIn, position, type NumberRange } from './numbers.js';

const MAX_CHOICES_IN_USAGE = 4;

/** A kind of argument of your own. `parse` turns a word down with `call.refuse`. */
export interface CustomArgument<T> {
  /** Gets one word, or several in quotes. It also runs for completion, so it must change nothing. */
  parse(text: string, call: Call): T;
  /** Every value worth offering. Those that fit what has been typed are picked from them. */
  suggest?(call: Call): Iterable<string>;
}

/** The kinds of argument that a command can take. */
export const arg = Object.freeze({
  /** Up to the next space. Quotes mean nothing. */
  word: (): Argument<string> => new Argument({ read: (reader) => reader.word() }),

  /** One word, or several in double quotes. */
  text: (): Argument<string> => new Argument({ read: (reader) => reader.phrase() }),

  /** The rest of the line, as it was typed. */
  rest: (): Argument<string> => new Argument({ read: (reader) => reader.rest(), endsLine: true }),

  /** Decimal digits, with an optional sign. */
  integer: (range: NumberRange = {}): Argument<number> => new Argument(numberIn('integer', range)),

  /** Like `integer`, with an optional fraction. */
  number: (range: NumberRange = {}): Argument<number> => new Argument(numberIn('number', range)),

  /** Three coordinates. `~` and `~2` count from where the player is. */
  position: (): Argument<Position> => new Argument(position),

  /** Typed in any case, and given as it is spelled here. */
  choice<const C extends string>(choices: readonly C[]): Argument<C> {
    if (!Array.isArray(choices) || choices.length === 0) {
      throw new InvalidArgumentError('arg.choice takes a list of at least one word.');
    }
    const all: readonly C[] = choices;
    const syntax = nameAmong({
      find: (name) => all.find((choice) => choice.toLowerCase() === name.toLowerCase()),
      all: () => all,
      unknown: 'arenakit.command.not-choice',
    });
    const short = all.length <= MAX_CHOICES_IN_USAGE;
    return new Argument(short ? { ...syntax, label: all.join('|') } : syntax);
  },

  /** Someone online, unless they have vanished from the sender. */
  player: (): Argument<Player> => new Argument(nameAmong(PLAYERS)),

  /** One of this plugin's. */
  arena: (): Argument<Arena> =>
    new Argument(
      nameAmong({
        find: (name, { mg }) => mg.getArena(name),
        all: ({ mg }) => mg.arenas.map(({ id }) => id),
        unknown: 'arenakit.command.no-arena',
      }),
    ),

  /** Is given what `text` would be. */
  custom: <T>(custom: CustomArgument<T>): Argument<T> =>
    new Argument({
      read: (reader, call) => custom.parse(reader.phrase(), call),
      suggest: (call) => custom.suggest?.(call) ?? [],
    }),
});
