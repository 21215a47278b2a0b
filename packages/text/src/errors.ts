// Here, below core, so that markup's errors are of the same family as all others.
/** A programmer's mistake or a storage fault. Refusals that a player can cause are results. */
export abstract class ArenakitError extends Error {
  /** Stays the same between releases, unlike the message. */
  abstract readonly code: string;
}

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
