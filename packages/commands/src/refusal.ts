import type { Values } from '@arenakit/core';
import { fuzzySearch } from '@arenakit/data/internal';

const LONGEST_ECHO = 64;

/** The sender's mistake, on its way to them. */
export class Refusal extends Error {
  readonly key: string;
  readonly values: Values | undefined;
  /** What they may have meant. */
  suggestion: string | undefined;
  /** Whether the command's usage would help. */
  aboutUsage = false;

  constructor(key: string, values?: Values) {
    super(key);
    this.key = key;
    this.values = values;
  }
}

/** What was typed, short enough to be shown back. */
export function echo(text: string): string {
  return text.length > LONGEST_ECHO ? `${text.slice(0, LONGEST_ECHO)}…` : text;
}

/** The message gets `text`, and `choices` if it wants them. */
export function unknownName(key: string, typed: string, names: readonly string[]): Refusal {
  const refusal = new Refusal(key, { text: echo(typed), choices: names.slice(0, 20).join(', ') });
  refusal.suggestion = typed === '' ? undefined : fuzzySearch(typed, names)[0];
  return refusal;
}

export function misuse(key: string, values?: Values): Refusal {
  const refusal = new Refusal(key, values);
  refusal.aboutUsage = true;
  return refusal;
}
