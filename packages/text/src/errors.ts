import { ArenakitError } from '@arenakit/base';

export type TextErrorCode =
  'MARKUP_TOO_LONG' | 'MARKUP_TOO_DEEP' | 'MARKUP_TOO_LARGE' | 'INVALID_COLOR';

/**
 * Thrown for markup that exceeds a limit, or for a style that cannot be shown. Check `code`, and
 * not the message.
 */
export class TextError extends ArenakitError {
  override readonly name = 'TextError';
  readonly code: TextErrorCode;

  /** @internal */
  constructor(code: TextErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
