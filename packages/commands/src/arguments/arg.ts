import { InvalidArgumentError, type Arena, type Player, type Position } from '@arenakit/core';
import type { Call } from '../call.js';
import { Argument } from './argument.js';
import { nameAmong, PLAYERS } from './names.js';
import { numberIn, position, type NumberRange } from './numbers.js';

const MAX_CHOICES_IN_USAGE = 4;

/** Describes your own kind of argument. `parse` rejects a value by calling `call.refuse`. */
export interface CustomArgument<T> {
  /**
   * Receives one word, or several words that were in quotes. It also runs during tab completion, so
   * it must not change anything.
   */
  parse(text: string, call: Call): T;
  /** Returns all values to suggest. The player sees those that match the text typed so far. */
  suggest?(call: Call): Iterable<string>;
}

/**
 * Creates the arguments that a command takes.
 *
 * @example
 * ```ts
 * import { arg, commands } from 'arenakit';
 *
 * mg.use(commands).add('heal', {
 *   permission: 'heal',
 *   args: { player: arg.player(), health: arg.integer({ min: 1, max: 20 }).default(20) },
 *   run: ({ args }) => args.player.setHealth(args.health),
 * });
 * ```
 */
export const arg = Object.freeze({
  /** Takes the text up to the next space. Quotes have no special meaning. */
  word: (): Argument<string> => new Argument({ read: (reader) => reader.word() }),

  /** Takes one word, or several words in double quotes. */
  text: (): Argument<string> => new Argument({ read: (reader) => reader.phrase() }),

  /** Takes the rest of the line, as it was typed. */
  rest: (): Argument<string> => new Argument({ read: (reader) => reader.rest(), endsLine: true }),

  /** Takes decimal digits, with an optional sign. */
  integer: (range: NumberRange = {}): Argument<number> => new Argument(numberIn('integer', range)),

  /** Takes the same as `integer`, with an optional fraction. */
  number: (range: NumberRange = {}): Argument<number> => new Argument(numberIn('number', range)),

  /** Takes three coordinates. `~` and `~2` are relative to the player's position. */
  position: (): Argument<Position> => new Argument(position),

  /** Takes one of the choices, in upper or lower case. The value has the spelling from the list. */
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

  /** Takes the name of an online player. A player who is hidden from the sender is not found. */
  player: (): Argument<Player> => new Argument(nameAmong(PLAYERS)),

  /** Takes the name of one of this plugin's arenas. */
  arena: (): Argument<Arena> =>
    new Argument(
      nameAmong({
        find: (name, { mg }) => mg.getArena(name),
        all: ({ mg }) => mg.arenas.map(({ id }) => id),
        unknown: 'arenakit.command.no-arena',
      }),
    ),

  /** Takes the same input as `text`, and passes it to your `parse` function. */
  custom: <T>(custom: CustomArgument<T>): Argument<T> =>
    new Argument({
      read: (reader, call) => custom.parse(reader.phrase(), call),
      suggest: (call) => custom.suggest?.(call) ?? [],
    }),
});
