import { TextError } from '../errors.js';

export const limits = Object.freeze({
  /** UTF-16 units in one piece of markup. */
  length: 262_144,
  /** Tags open at once. Messages often leave each colour unclosed, so this is high. */
  openTags: 1024,
  /** Levels of markup within markup: tag arguments and trusted variables. */
  nesting: 16,
  /** Characters read and produced by one call, however they were multiplied. */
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

/** What one call of `parse` has used of its limits. */
export class Budget {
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
