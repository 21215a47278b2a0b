import { TextError } from '../errors.js';

export const limits = Object.freeze({
  /** The most UTF-16 units in one piece of markup. */
  length: 262_144,
  /**
   * The most tags that are open at once. It is high because messages often leave colours unclosed.
   */
  openTags: 1024,
  /** The most levels of markup inside markup, through tag arguments and trusted variables. */
  nesting: 16,
  /** The most characters that one call may read and produce, counting every repetition. */
  expansion: 4_194_304,
});

export function checkLength(markup: string): void {
  if (markup.length <= limits.length) return;
  throw new TextError(
    'MARKUP_TOO_LONG',
    `Markup ${excerpt(markup)} has ${markup.length} characters, and the limit is ` +
      `${limits.length}. Split it into several messages.`,
  );
}

/** Tracks how much of the limits one call of `parse` has used. */
export class ParseBudget {
  readonly #markup: string;
  spent = 0;

  constructor(markup: string) {
    this.#markup = markup;
  }

  spend(characters: number): void {
    this.spent += characters;
    if (this.spent <= limits.expansion) return;
    throw new TextError(
      'MARKUP_TOO_LARGE',
      `Markup ${excerpt(this.#markup)} expands to more than ${limits.expansion} characters. ` +
        'Shorten its variables and hover texts, or repeat them less.',
    );
  }

  checkOpenTags(count: number): void {
    if (count <= limits.openTags) return;
    throw new TextError(
      'MARKUP_TOO_DEEP',
      `Markup ${excerpt(this.#markup)} has more than ${limits.openTags} tags open at once. ` +
        'Close some, or use <reset>.',
    );
  }

  checkNesting(depth: number): void {
    if (depth <= limits.nesting) return;
    throw new TextError(
      'MARKUP_TOO_DEEP',
      `Markup ${excerpt(this.#markup)} nests arguments and <<variables>> more than ` +
        `${limits.nesting} deep. Does a variable include itself?`,
    );
  }
}

function excerpt(markup: string): string {
  return JSON.stringify(markup.length > 40 ? `${markup.slice(0, 40)}...` : markup);
}
