import { type Color, colorNames, isNamedColor } from '../model/color.js';
import { decorations } from '../model/style.js';
import type { Text } from '../model/text.js';
import { charactersOf } from '../output/plain.js';
import { decorationCodes } from './codes.js';
import { nearestNamedColor } from './nearest-color.js';

export interface LegacyOptions {
  /**
   * `java`, the default, has sixteen colours, and `spigot` adds hex as `§x§r§r§g§g§b§b`.
   * `bedrock` has no underline or strikethrough, and a colour there does not end a decoration.
   */
  readonly dialect?: 'java' | 'spigot' | 'bedrock';
}

/**
 * Returns a string with `§` codes. The format has no escape, so a `§` in the text becomes `?`.
 *
 * @example
 * ```ts
 * import { parse, toLegacy } from 'arenakit/text';
 *
 * toLegacy(parse('<red>Game over')); // '§cGame over'
 * ```
 */
export function toLegacy(text: Text, { dialect = 'java' }: LegacyOptions = {}): string {
  const available = dialect === 'bedrock' ? bedrockDecorations : decorations;
  let output = '';
  let activeColor = '';
  let activeCodes: string[] = [];
  for (const run of text.runs) {
    const color = run.style.color ? colorCode(run.style.color, dialect) : '';
    const codes = available.filter((name) => run.style[name]).map((name) => decorationCodes[name]);
    // There is no code that ends a single decoration, so all of them must end together.
    if (color !== activeColor || activeCodes.some((code) => !codes.includes(code))) {
      if (!color || (dialect === 'bedrock' && activeCodes.length > 0)) output += '§r';
      output += color;
      activeCodes = [];
    }
    for (const code of codes) if (!activeCodes.includes(code)) output += `§${code}`;
    output += charactersOf(run).replaceAll('§', '?');
    activeColor = color;
    activeCodes = codes;
  }
  return output;
}

const bedrockDecorations = ['bold', 'italic', 'obfuscated'] as const;

function colorCode(color: Color, dialect: LegacyOptions['dialect']): string {
  if (dialect === 'spigot' && !isNamedColor(color)) {
    return `§x${color.slice(1).replace(/./g, '§$&')}`;
  }
  return `§${colorNames.indexOf(nearestNamedColor(color)).toString(16)}`;
}
