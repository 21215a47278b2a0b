import { unstyled } from '../model/style.js';
import { type Text, textOf } from '../model/text.js';
import { type Glyph, linesOf, runOf, SPACE_WIDTH, totalWidth } from './glyphs.js';

const CHAT_WIDTH = 320;

/** Returns the width of the widest line in pixels, in Java Edition's default font. */
export function widthOf(text: Text): number {
  return linesOf(text).reduce((widest, line) => Math.max(widest, totalWidth(line)), 0);
}

/**
 * Adds spaces on the left to centre each line in `width` pixels. The default is the chat's width.
 */
export function center(text: Text, width = CHAT_WIDTH): Text {
  const runs = linesOf(text).flatMap((line, index) => {
    const spare = line.length > 0 ? Math.max(0, width - totalWidth(line)) : 0;
    const padding = ' '.repeat(Math.round(spare / 2 / SPACE_WIDTH));
    return [{ text: index > 0 ? `\n${padding}` : padding, style: unstyled }, ...line.map(runOf)];
  });
  return textOf(runs);
}

/**
 * Breaks text at newlines, and at spaces so that each line fits in `width` pixels. The default is
 * the chat's width. The spaces at a break are dropped, and a word that is wider than a line is
 * split.
 *
 * @example
 * ```ts
 * import { center, parse, wrap } from 'arenakit/text';
 *
 * const rules = parse('<gold>Dig the snow from under the other players, and do not fall.');
 * for (const line of wrap(rules, 200)) visitor.sendMessage(center(line));
 * ```
 */
export function wrap(text: Text, width = CHAT_WIDTH): Text[] {
  return linesOf(text)
    .flatMap((line) => breakLine(line, width))
    .map((line) => textOf(line.map(runOf)));
}

function breakLine(glyphs: readonly Glyph[], width: number): Glyph[][] {
  const isSpace = (at: number): boolean => glyphs[at]?.character === ' ';
  const lines: Glyph[][] = [];
  let start = 0;
  do {
    let end = endOfFit(glyphs, start, width);
    if (end < glyphs.length) {
      let wordEnd = end;
      while (wordEnd > start && !(isSpace(wordEnd) && !isSpace(wordEnd - 1))) wordEnd--;
      if (wordEnd > start) end = wordEnd;
    }
    lines.push(glyphs.slice(start, end));
    start = end;
    while (isSpace(start)) start++;
  } while (start < glyphs.length);
  return lines;
}

/** Takes one glyph even if it is too wide, so that wrapping always ends. */
function endOfFit(glyphs: readonly Glyph[], start: number, width: number): number {
  let used = 0;
  for (let at = start; at < glyphs.length; at++) {
    used += glyphs[at]?.width ?? 0;
    if (used > width && at > start) return at;
  }
  return glyphs.length;
}
