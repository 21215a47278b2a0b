import { channels, type Color, colorNames, isNamedColor, rgbOf } from '../model/color.js';
import { type Decoration, decorations, type Style } from '../model/style.js';
import type { Text } from '../model/text.js';
import { charactersOf } from './plain.js';

const RESET = '\u001b[0m';

/** These codes are in the order of `colorNames`. */
const colorCodes = [30, 34, 32, 36, 31, 35, 33, 37, 90, 94, 92, 96, 91, 95, 93, 97];

const decorationCodes: Record<Decoration, number> = {
  bold: 1,
  italic: 3,
  underlined: 4,
  strikethrough: 9,
  obfuscated: 8,
};

/** Matches control characters except tab and newline, and characters that reorder a line. */
const unsafe = /[^\t\n\u0020-\u007e\u00a0-\u2029\u202f-\u2065\u206a-\uffff]/g;

/**
 * Returns a string for a terminal, and resets the style at its end. Control characters in the text
 * become `\ufffd`.
 */
export function toAnsi(text: Text): string {
  let output = '';
  let active = '';
  for (const run of text.runs) {
    const codes = codesOf(run.style);
    if (codes !== active) output += (active && RESET) + (codes && `\u001b[${codes}m`);
    active = codes;
    output += charactersOf(run).replace(unsafe, '\ufffd');
  }
  return output + (active && RESET);
}

function codesOf(style: Style): string {
  const codes = decorations.filter((name) => style[name]).map((name) => decorationCodes[name]);
  return [...(style.color ? colorCodesOf(style.color) : []), ...codes].join(';');
}

function colorCodesOf(color: Color): number[] {
  if (isNamedColor(color)) return [colorCodes[colorNames.indexOf(color)] ?? 39];
  return [38, 2, ...channels(rgbOf(color))];
}
