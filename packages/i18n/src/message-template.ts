import { isPlainObject, sameJson } from '@arenakit/base';
import { isText, parse, type Formatter, type Text } from '@arenakit/text';
import type { ValueFormatter } from './value-formatter.js';
import type { PlaceholderResolver } from './placeholder-resolver.js';

/** This is enough for a sidebar that uses one message for each of a few teams. */
const RESULTS_KEPT = 4;

/** A value is either one of the caller's, or a constant from the options of a `$t(...)`. */
export type ValueSource = { readonly path: string } | { readonly constant: unknown };

/** A place in a message where a value is shown. */
export interface Slot {
  readonly source: ValueSource;
  readonly format: string | undefined;
}

/** Returns the name of the markup tag that stands for the slot with this index. */
export const slotName = (index: number): string => `arg_${index}`;

/** A list, a date or an object can change between two calls, so it never counts as the same. */
function isSameValue(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object') return a === b;
  return isText(a) && (a === b || sameJson(a, b));
}

/** Returns the options that the caller's `formatParams` has for the value in a slot. */
function optionsFor({ source }: Slot, formatParams: unknown): object | undefined {
  if (!isPlainObject(formatParams) || !('path' in source)) return undefined;
  const options = formatParams[source.path];
  return isPlainObject(options) ? options : undefined;
}

/** A message in one language, as markup with a tag in the place of each value. */
export class MessageTemplate {
  readonly #markup: string;
  readonly #slots: readonly Slot[];
  readonly #locale: string;
  /** Screens are redrawn far more often than they change, and for many players at once. */
  readonly #recent: { readonly shown: readonly unknown[]; readonly text: Text }[] = [];

  /** Values are formatted by the rules of `locale`. */
  constructor(markup: string, slots: readonly Slot[], locale: string) {
    this.#markup = markup;
    this.#slots = slots;
    this.#locale = locale;
  }

  /** A placeholder that has no value is shown as it was written. */
  fill(values: object, reader: PlaceholderResolver, formatter: ValueFormatter): Text {
    const shown = this.#slots.map(({ source, format }) => {
      if ('constant' in source) return source.constant;
      return reader.read(values, source.path) ?? `{{${source.path}${format ? `, ${format}` : ''}}}`;
    });
    const { formatParams } = values as { formatParams?: unknown };
    // With `formatParams`, the same values may look different, so no result is reused or kept.
    const results = formatParams === undefined ? this.#recent : [];
    for (const recent of results) {
      if (recent.shown.every((value, i) => isSameValue(value, shown[i]))) return recent.text;
    }

    // The parser never reads the result of a function as markup, not even in `<<arg_0>>`.
    const variables: Record<string, Formatter> = {};
    this.#slots.forEach((slot, i) => {
      variables[slotName(i)] = () =>
        formatter.format(shown[i], slot.format, this.#locale, optionsFor(slot, formatParams));
    });
    const text = parse(this.#markup, variables);
    if (results.unshift({ shown, text }) > RESULTS_KEPT) results.pop();
    return text;
  }
}
