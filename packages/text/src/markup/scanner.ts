/** Where something shaped like a tag lies in the markup, angle brackets included. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

// Each state is one bit, so that a byte can hold all the states in which a position was read.
const IN_TAG = 1;
const IN_SINGLE_QUOTES = 2;
const IN_DOUBLE_QUOTES = 4;

/** Finds the tags, known or not, reading no character more than a few times. */
export function findTags(markup: string): Span[] {
  const spans: Span[] = [];
  let scanner: TagScanner | undefined;
  let at = 0;
  while (at < markup.length) {
    const character = markup.charAt(at);
    if (character === '<') {
      scanner ??= new TagScanner(markup);
      at = scanner.scan(at, spans);
    } else {
      at += character === '\\' ? 2 : 1;
    }
  }
  return spans;
}

class TagScanner {
  readonly #markup: string;
  readonly #lastSingleQuote: number;
  readonly #lastDoubleQuote: number;
  /**
   * A `<` that never closes is text, and what follows it is read again. Meeting the trail of such
   * an attempt means failing as it did, and stopping there keeps the whole scan linear.
   */
  readonly #trail: Uint8Array;

  constructor(markup: string) {
    this.#markup = markup;
    this.#lastSingleQuote = markup.lastIndexOf("'");
    this.#lastDoubleQuote = markup.lastIndexOf('"');
    this.#trail = new Uint8Array(markup.length);
  }

  /** Adds the tag that opens at `start`, if it is one, and says where to go on reading. */
  scan(start: number, spans: Span[]): number {
    const markup = this.#markup;
    let state = IN_TAG;
    for (let at = start + 1; at < markup.length; at++) {
      const seen = this.#trail[at] ?? 0;
      if (seen & state) return start + 1;
      this.#trail[at] = seen | state;

      const character = markup.charAt(at);
      const escaped = character === '\\' ? markup.charAt(at + 1) : '';
      if (state !== IN_TAG) {
        const quote = state === IN_SINGLE_QUOTES ? "'" : '"';
        if (escaped === quote || escaped === '\\') at++;
        else if (character === quote) state = IN_TAG;
      } else if (character === '>') {
        if (at > start + 1) spans.push({ start, end: at + 1 });
        return at + 1;
      } else if (character === '<') {
        return at;
      } else if (escaped === '<') {
        return at + 2;
      } else if (character === "'" && at < this.#lastSingleQuote) {
        state = IN_SINGLE_QUOTES;
      } else if (character === '"' && at < this.#lastDoubleQuote) {
        state = IN_DOUBLE_QUOTES;
      }
    }
    // As in the reference, a quotation that runs to the end makes text of all that it holds.
    return state === IN_TAG ? start + 1 : markup.length;
  }
}
