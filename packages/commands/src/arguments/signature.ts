import { show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import { fuzzySearch } from '@arenakit/data/internal';
import type { Call } from '../call.js';
import { shortenInput, usageRefusal, CommandRefusal } from '../refusal.js';
import { Argument, type Arguments } from './argument.js';
import { alwaysQuote, quote, ArgumentReader } from './reader.js';

/**
 * Returns the texts that could replace the last word of `typed`. `typed` may be the beginning of a
 * value that has several words.
 */
function completions(typed: string, candidates: Iterable<string>): string[] {
  const lastWord = typed.lastIndexOf(' ') + 1;
  return [...candidates].flatMap((candidate) => {
    const spelled = typed.startsWith('"') ? alwaysQuote(candidate) : candidate;
    if (!spelled.toLowerCase().startsWith(typed.toLowerCase())) return [];
    return lastWord === 0 && spelled === candidate ? quote(candidate) : spelled.slice(lastWord);
  });
}

/**
 * Parses and completes a command's arguments, in order. An optional argument is skipped if the next
 * word fits only a later argument.
 */
export class Signature {
  readonly #arguments: readonly (readonly [string, Argument<unknown>])[];

  constructor(args: Arguments, command: string) {
    this.#arguments = Object.entries(args);
    for (const [index, [name, argument]] of this.#arguments.entries()) {
      const fail = (fault: string): Error =>
        new InvalidArgumentError(`Argument ${show(name)} of the command ${command} ${fault}.`);
      if (!(argument instanceof Argument)) throw fail('must come from arg, as arg.word() does');
      if (argument.syntax.endsLine && index < this.#arguments.length - 1) {
        throw fail('takes the rest of the line, so it must be the last');
      }
    }
  }

  /** The arguments as the usage line shows them, such as `['<player>', '[count]']`. */
  get usage(): string[] {
    return this.#arguments.map(([name, { syntax, fallback }]) => {
      const label = syntax.label ?? (syntax.endsLine ? `${name}...` : name);
      return fallback ? `[${label}]` : `<${label}>`;
    });
  }

  /**
   * Returns the values by name. If several arguments refuse the input, this throws the refusal that
   * came furthest along the line.
   */
  parse(line: string, call: Call): Record<string, unknown> {
    const reader = new ArgumentReader(line);
    const values: [string, unknown][] = [];
    let skipped: { refusal: CommandRefusal; left: number } | undefined;
    const furthest = (refusal: CommandRefusal): CommandRefusal =>
      skipped && skipped.left <= reader.left.length ? skipped.refusal : refusal;

    for (const [name, { syntax, fallback }] of this.#arguments) {
      const before = reader.left;
      if (reader.done && !fallback) throw usageRefusal('arenakit.command.missing', { name });
      try {
        values.push([name, reader.done ? fallback?.value : syntax.read(reader, call)]);
        skipped = undefined;
      } catch (error) {
        if (!(error instanceof CommandRefusal)) throw error;
        if (!fallback) throw furthest(error);
        skipped = {
          refusal: furthest(error),
          left: Math.min(reader.left.length, skipped?.left ?? Infinity),
        };
        reader.left = before;
        values.push([name, fallback.value]);
      }
    }
    if (reader.done) return Object.fromEntries(values);
    throw furthest(
      usageRefusal('arenakit.command.too-many', { text: shortenInput(reader.left.trim()) }),
    );
  }

  complete(line: string, call: Call): string[] {
    const reader = new ArgumentReader(line);
    const matches: string[] = [];
    const guesses: string[] = [];
    for (const [, { syntax, fallback }] of this.#arguments) {
      const before = reader.left;
      const typed = before.trimStart();
      const candidates = [...(syntax.suggest?.(call) ?? [])];
      matches.push(...completions(typed, candidates));
      if (syntax.fuzzy && /^[^\s"]+$/.test(typed)) {
        guesses.push(...fuzzySearch(typed, candidates).map(quote));
      }
      if (!reader.done && canRead(() => syntax.read(reader, call)) && reader.left !== '') continue;
      if (!fallback) break;
      reader.left = before;
    }
    return matches.length > 0 ? matches : guesses;
  }
}

function canRead(read: () => unknown): boolean {
  try {
    read();
    return true;
  } catch (error) {
    if (error instanceof CommandRefusal) return false;
    throw error;
  }
}
