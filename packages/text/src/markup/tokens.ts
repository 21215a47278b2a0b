import { literal } from '../model/compose.js';
import type { Effect, TagArguments } from '../tags/effect.js';
import { effectOf } from '../tags/standard.js';
import { splitParts, unescapeText, unquote } from './quoting.js';
import { findTags } from './scanner.js';

interface Piece {
  /** The piece as it was written. */
  readonly source: string;
  /** The piece as it is shown if it turns out to be plain text. */
  readonly text: string;
}

export interface TagToken extends Piece {
  readonly type: 'open' | 'close' | 'self-closing';
  readonly name: string;
  /** The name in lower case. */
  readonly id: string;
  readonly args: readonly string[];
  /** The effect is computed in advance, unless an argument may hold a variable. */
  readonly effect: Effect | 'deferred' | undefined;
}

export type Token =
  | TagToken
  | (Piece & { readonly type: 'text' })
  /** This is `<<name>>`. If there is no such variable, it is read as `tag` between two brackets. */
  | (Piece & { readonly type: 'trusted'; readonly tag: TagToken });

/** Splits markup into tokens. This is the part of parsing that does not depend on variables. */
export function tokenize(markup: string): Token[] {
  const tokens: Token[] = [];
  let read = 0;
  const addTextUpTo = (end: number): void => {
    if (end > read) tokens.push({ type: 'text', ...pieceOf(markup.slice(read, end)) });
  };
  for (const { start, end } of findTags(markup)) {
    const tag = readTag(markup.slice(start, end));
    const doubled = tag.type === 'open' && markup.charAt(end) === '>' && opensAt(markup, start - 1);
    const margin = doubled ? 1 : 0;
    addTextUpTo(start - margin);
    tokens.push(doubled ? { type: 'trusted', tag, ...pieceOf(`<${tag.source}>`) } : tag);
    read = end + margin;
  }
  addTextUpTo(markup.length);
  return tokens;
}

function pieceOf(source: string): Piece {
  return { source, text: unescapeText(source) };
}

/** Whether there is a `<` here that is not escaped. */
function opensAt(markup: string, at: number): boolean {
  if (markup.charAt(at) !== '<') return false;
  let backslashes = 0;
  while (markup.charAt(at - backslashes - 1) === '\\') backslashes++;
  return backslashes % 2 === 0;
}

function readTag(source: string): TagToken {
  const type = source.startsWith('</') ? 'close' : source.endsWith('/>') ? 'self-closing' : 'open';
  const end = source.length - (type === 'self-closing' ? 2 : 1);
  const [first = '', ...rest] = splitParts(source, type === 'close' ? 2 : 1, end);
  const name = type === 'close' ? unquote(first) : first;
  const id = name.toLowerCase();
  const args = rest.map(unquote);
  const effect = type === 'close' ? undefined : earlyEffect(id, args);
  return { type, name, id, args, effect, ...pieceOf(source) };
}

function earlyEffect(id: string, args: readonly string[]): TagToken['effect'] {
  if (args.some((arg) => arg.includes('<'))) return 'deferred';
  const fixed: TagArguments = {
    count: args.length,
    string: (index) => args[index] ?? '',
    text: (index) => literal(unescapeText(args[index] ?? '')),
  };
  return effectOf(id, fixed);
}
