import { ArenakitError } from './arenakit-error.js';

/** A function was called with a value that it does not accept. */
export class InvalidArgumentError extends ArenakitError {
  override readonly name = 'InvalidArgumentError';
  readonly code = 'INVALID_ARGUMENT';
}

/** Returns the message of any value that can be thrown. */
export function messageOf(error: unknown): string {
  try {
    return error instanceof Error ? error.message : String(error);
  } catch {
    return 'a value that cannot be printed';
  }
}

/** Returns an error's message without its full stop, for use inside another sentence. */
export function clauseOf(error: unknown): string {
  return messageOf(error).replace(/\.$/, '');
}

/** Returns an error's code, such as Node's `ENOENT`, or an empty string if it has none. */
export function codeOf(error: unknown): string {
  const { code } = Object(error) as { code?: unknown };
  return typeof code === 'string' ? code : '';
}
