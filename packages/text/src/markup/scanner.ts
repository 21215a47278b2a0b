/** The position of something that looks like a tag, including its angle brackets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

// Each state is one bit, so that a byte can hold all the states in which a position was read.
const IN_TAG = 1;
const IN_SINGLE_QUOTES = 2;
const IN_DOUBLE_QUOTES = 4;

/** Finds all tags, known or unknown. It reads each character only a few times at most. */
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

/** Finds the end of each tag in one piece of markup. */
class TagScanner {
  readonly #markup: string;
  readonly #lastSingleQuote: number;
  readonly #lastDoubleQuote: number;
  /**
   * The states in which each position has been read. A `<` that never closes is text, so the
   * characters after it are read again. A scan that reaches a position in the same state as a
   * failed scan would fail too. Stopping there keeps the total time linear.
   */
  readonly #visited: Uint8Array;

  constructor(markup: string) {
    this.#markup = markup;
    this.#lastSingleQuote = markup.lastIndexOf("'");
    this.#lastDoubleQuote = markup.lastIndexOf('"');
    this.#visited = new Uint8Array(markup.length);
  }

  /** Adds the tag that opens at `start`, if there is one. Returns the position to continue from. */
  scan(start: number, spans: Span[]): number {
    const markup = this.#markup;
    let state = IN_TAG;
    for (let at = start + 1; at < markup.length; at++) {
      const seen = this.#visited[at] ?? 0;
      if (seen & state) return start + 1;
      this.#visited[at] = seen | state;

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
    // As in Adventure, a quote that runs to the end turns everything inside it into text.
    return state === IN_TAG ? start + 1 : markup.length;
  }
}
