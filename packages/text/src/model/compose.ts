import { TextError } from '../errors.js';
import { isColor } from './color.js';
import { type Style, unstyled } from './style.js';
import { type Run, type Text, textOf } from './text.js';

/**
 * Returns a text with exactly these characters. Nothing in them is parsed.
 *
 * @example
 * ```ts
 * import { literal } from 'arenakit/text';
 *
 * visitor.sendMessage(literal(`<${visitor.name}>`, { color: 'gold', bold: true }));
 * ```
 */
export function literal(content: string, style?: Style): Text {
  return textOf([{ text: content, style: style ? frozenCopy(style) : unstyled }]);
}

/**
 * Joins texts and strings. Strings are not parsed, and each part keeps its own style.
 *
 * @example
 * ```ts
 * import { concat, parse } from 'arenakit/text';
 *
 * visitor.sendMessage(concat(parse('<green>Welcome, '), visitor.name));
 * ```
 */
export function concat(...parts: (Text | string)[]): Text {
  return textOf(parts.flatMap(runsOf));
}

/** Keeps the first `characters` code points. A keybind or a translatable counts as one. */
export function truncate(text: Text, characters: number): Text {
  const kept: Run[] = [];
  let left = characters;
  for (const run of text.runs) {
    if (left < 1) return textOf(kept);
    if ('text' in run) {
      let end = 0;
      for (const character of run.text) {
        if (left < 1) return textOf([...kept, { ...run, text: run.text.slice(0, end) }]);
        end += character.length;
        left--;
      }
    } else {
      left--;
    }
    kept.push(run);
  }
  return text;
}

export function runsOf(part: Text | string): readonly Run[] {
  return typeof part === 'string' ? [{ text: part, style: unstyled }] : part.runs;
}

function frozenCopy(style: Style): Style {
  const { color, shadow } = style;
  if (color !== undefined && !isColor(color)) {
    throw new TextError(
      'INVALID_COLOR',
      `"${String(color)}" is not a colour. Use a name such as "dark_red", or #rrggbb.`,
    );
  }
  if (shadow !== undefined && !/^#[0-9a-f]{8}$/i.test(shadow)) {
    throw new TextError('INVALID_COLOR', `"${shadow}" is not a shadow colour. Use #rrggbbaa.`);
  }
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(style) as (keyof Style)[]) {
    const value = style[key];
    // A property that is present but undefined would mask an inherited one.
    if (value === undefined) continue;
    copy[key] = typeof value === 'object' ? Object.freeze({ ...value }) : value;
  }
  if (color) copy.color = color.toLowerCase();
  if (shadow) copy.shadow = shadow.toLowerCase();
  return Object.freeze(copy);
}
