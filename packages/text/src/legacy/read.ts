import { colorNames } from '../model/color.js';
import { decorations, inherit, type Style, unstyled } from '../model/style.js';
import { type Run, type Text, textOf } from '../model/text.js';
import { decorationCodes } from './codes.js';

/**
 * Reads `&` and `§` codes, with hex colours as `&#rrggbb` or `&x&r&r&g&g&b&b`. Pass a `marker` to
 * read only the codes with that character. Everything else, including tags, stays plain text.
 *
 * @example
 * ```ts
 * import { fromLegacy, toMarkup } from 'arenakit/text';
 *
 * toMarkup(fromLegacy('&cGame over')); // '<red>Game over</red>'
 * ```
 */
export function fromLegacy(source: string, { marker }: { readonly marker?: '&' | '§' } = {}): Text {
  const mark = marker ?? '[&§]';
  const codes = new RegExp(`${mark}(#[\\da-f]{6}|x(?:${mark}[\\da-f]){6}|[\\da-fk-or])`, 'gi');
  const runs: Run[] = [];
  let style = unstyled;
  // Splitting on a group puts the codes at the odd positions.
  source.split(codes).forEach((piece, position) => {
    if (position % 2 === 1) style = styleAfter(piece.toLowerCase(), style);
    else runs.push({ text: piece, style });
  });
  return textOf(runs);
}

function styleAfter(code: string, before: Style): Style {
  if (code.length > 1) return Object.freeze({ color: `#${code.replace(/[^\da-f]/g, '')}` });
  const color = colorNames[parseInt(code, 16)];
  if (color) return Object.freeze({ color });
  const decoration = decorations.find((name) => decorationCodes[name] === code);
  return decoration ? inherit(before, Object.freeze({ [decoration]: true })) : unstyled;
}
