import { ArenakitError } from '@arenakit/core';

/**
 * A recording cannot be written or used. For example, the file is missing, damaged, too large, from
 * a newer release, or of another game.
 */
export class RecordingError extends ArenakitError {
  override readonly name = 'RecordingError';
  readonly code = 'BAD_RECORDING';
}

/** Replaces control characters, so that text from a file cannot control a terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\uFFFD');
}
