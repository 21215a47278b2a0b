import type { Run, Text } from '../model/text.js';
import { charactersOf } from '../output/plain.js';

/** The smallest unit of layout: one code point, or a whole keybind or translatable. */
export interface Glyph {
  readonly run: Run;
  /** This is empty for a keybind or a translatable. */
  readonly character: string;
  readonly width: number;
}

const USUAL_WIDTH = 6;
const FULL_WIDTH = 9;

/** Widths in pixels in Java Edition's default font, including the gap after the glyph. */
const widths: ReadonlyMap<string, number> = new Map(
  Object.entries({ "!',.:;i|": 2, '`l': 3, ' "()*I[]t{}': 4, '<>fk': 5, '@~': 7 }).flatMap(
    ([characters, width]) => [...characters].map((character) => [character, width] as const),
  ),
);

const zeroWidth = /[\u0300-\u036f\u200b-\u200f]/;
const fullWidth = /[\u2e80-\u9fff\uac00-\ud7a3\uff01-\uff60\u{10000}-\u{10ffff}]/u;

export const SPACE_WIDTH = 4;

/** Splits at newlines, which are dropped. There is always at least one line. */
export function linesOf(text: Text): Glyph[][] {
  let line: Glyph[] = [];
  const lines = [line];
  for (const run of text.runs) {
    if (!('text' in run)) {
      let width = 0;
      for (const character of charactersOf(run)) width += widthIn(run, character);
      line.push({ run, character: '', width });
      continue;
    }
    for (const character of run.text) {
      if (character === '\n') lines.push((line = []));
      else line.push({ run, character, width: widthIn(run, character) });
    }
  }
  return lines;
}

export function runOf({ run, character }: Glyph): Run {
  return character ? { text: character, style: run.style } : run;
}

export function totalWidth(glyphs: readonly Glyph[]): number {
  return glyphs.reduce((sum, glyph) => sum + glyph.width, 0);
}

function widthIn(run: Run, character: string): number {
  if (zeroWidth.test(character)) return 0;
  const width = widths.get(character) ?? (fullWidth.test(character) ? FULL_WIDTH : USUAL_WIDTH);
  return run.style.bold ? width + 1 : width;
}
