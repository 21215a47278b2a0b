import { ArenakitError } from '@arenakit/base';

export type TextErrorCode =
  'MARKUP_TOO_LONG' | 'MARKUP_TOO_DEEP' | 'MARKUP_TOO_LARGE' | 'INVALID_COLOR';

/** Markup past a limit, or a style that cannot be shown. Match on `code`, not on the message. */
export class TextError extends ArenakitError {
  override readonly name = 'TextError';
  readonly code: TextErrorCode;

  /** @internal */
  constructor(code: TextErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
