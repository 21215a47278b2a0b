import type { Values } from '@arenakit/core';
import { fuzzySearch } from '@arenakit/data/internal';

const MAX_SHOWN_LENGTH = 64;

/** The sender's mistake, on its way to them. */
export class CommandRefusal extends Error {
  readonly key: string;
  readonly values: Values | undefined;
  /** What they may have meant. */
  suggestion: string | undefined;
  /** Whether the command's usage would help. */
  showUsage = false;

  constructor(key: string, values?: Values) {
    super(key);
    this.key = key;
    this.values = values;
  }
}

/** What was typed, short enough to be shown back. */
export function shortenInput(text: string): string {
  return text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
}

/** The message gets `text`, and `choices` if it wants them. */
export function unknownName(key: string, typed: string, names: readonly string[]): CommandRefusal {
  const refusal = new CommandRefusal(key, {
    text: shortenInput(typed),
    choices: names.slice(0, 20).join(', '),
  });
  refusal.suggestion = typed === '' ? undefined : fuzzySearch(typed, names)[0];
  return refusal;
}

export function usageRefusal(key: string, values?: Values): CommandRefusal {
  const refusal = new CommandRefusal(key, values);
  refusal.showUsage = true;
  return refusal;
}
