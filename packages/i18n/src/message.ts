import { sameJson } from '@arenakit/base';
import type { Value } from '@arenakit/core';
import { isText, parse, type Formatter, type Text } from '@arenakit/text';
import { formatAs } from './numbers.js';

/** Enough for a sidebar that uses one message for each of a few teams. */
const FILLINGS_KEPT = 4;

/** The tag that stands for the value with this index. */
export const tagFor = (index: number): string => `arg_${index}`;

const same = (a: Value | undefined, b: Value | undefined): boolean =>
  a === b || (isText(a) && sameJson(a, b));

/** A message in one language, with all but its values worked out. */
export class Message {
  readonly #markup: string;
  readonly #locale: string;
  /** Screens are redrawn far more often than they change, and for many players at once. */
  readonly #recent: { values: readonly Value[]; text: Text }[] = [];

  /** `locale` is the one that its numbers follow. */
  constructor(markup: string, locale: string) {
    this.#markup = markup;
    this.#locale = locale;
  }

  fill(values: readonly Value[]): Text {
    for (const known of this.#recent) {
      if (known.values.every((value, i) => same(value, values[i]))) return known.text;
    }
    const variables: Record<string, Formatter> = {};
    values.forEach((value, i) => {
      variables[tagFor(i)] = (args) =>
        args.count > 0 && typeof value === 'number'
          ? formatAs(args.string(0), value, this.#locale)
          : value;
    });
    const text = parse(this.#markup, variables);
    if (this.#recent.unshift({ values, text }) > FILLINGS_KEPT) this.#recent.pop();
    return text;
  }
}
