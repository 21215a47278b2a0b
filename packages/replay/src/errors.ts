import { ArenakitError } from '@arenakit/core';

/** The file is missing, damaged, too large, from a newer release, or of another game. */
export class RecordingError extends ArenakitError {
  override readonly name = 'RecordingError';
  readonly code = 'BAD_RECORDING';
}

/** What comes from a file must not be able to steer a terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\uFFFD');
}
