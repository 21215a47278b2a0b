import { usageRefusal } from '../refusal.js';

const QUOTED = /^"((?:[^"\\]|\\.)*)"(?=\s|$)/s;

/** Adds quotes to a text if it needs them to be read as one argument. */
export function quote(text: string): string {
  return /^[^\s"]+$/.test(text) ? text : alwaysQuote(text);
}

export function alwaysQuote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** Reads a command line from left to right. */
export class ArgumentReader {
  /** The unread text, including the space before it. Assign an earlier value to go back. */
  left: string;

  constructor(line: string) {
    this.left = line;
  }

  get done(): boolean {
    return this.left.trim() === '';
  }

  get atQuote(): boolean {
    return this.left.trimStart().startsWith('"');
  }

  /** Reads up to the next space. Quotes have no special meaning. */
  word(): string {
    const [taken = '', word = ''] = /^\s*(\S*)/.exec(this.left) ?? [];
    this.left = this.left.slice(taken.length);
    return word;
  }

  /** Reads one word, or several words in double quotes. */
  phrase(): string {
    if (!this.atQuote) return this.word();
    const text = this.left.trimStart();
    const [taken, inner = ''] = QUOTED.exec(text) ?? [];
    if (taken === undefined) throw usageRefusal('arenakit.command.open-quote');
    this.left = text.slice(taken.length);
    return inner.replace(/\\(["\\])/g, '$1');
  }

  rest(): string {
    const rest = this.left.trim();
    this.left = '';
    return rest;
  }
}
