import type { Values } from '@arenakit/core';
import { fuzzySearch } from '@arenakit/data/internal';

const MAX_SHOWN_LENGTH = 64;

/**
 * Ends a command because of the sender's mistake. The sender sees the message, and nothing is
 * logged.
 */
export class CommandRefusal extends Error {
  readonly key: string;
  readonly values: Values | undefined;
  /** The name that the sender may have meant. */
  suggestion: string | undefined;
  /** Whether the command's usage line is shown after the message. */
  showUsage = false;

  constructor(key: string, values?: Values) {
    super(key);
    this.key = key;
    this.values = values;
  }
}

/** Shortens the sender's input, so that a message can repeat it. */
export function shortenInput(text: string): string {
  return text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
}

/** Returns the refusal for a name that was not found. The message can use `text` and `choices`. */
export function unknownName(key: string, typed: string, names: readonly string[]): CommandRefusal {
  const refusal = new CommandRefusal(key, {
    text: shortenInput(typed),
    choices: names.slice(0, 20).join(', '),
  });
  refusal.suggestion = typed === '' ? undefined : fuzzySearch(typed, names)[0];
  return refusal;
}

/** Returns a refusal that also shows the command's usage line. */
export function usageRefusal(key: string, values?: Values): CommandRefusal {
  const refusal = new CommandRefusal(key, values);
  refusal.showUsage = true;
  return refusal;
}
