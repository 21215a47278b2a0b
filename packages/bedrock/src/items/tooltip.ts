import { parse } from '@arenakit/text';
import { toCodes } from '../world/block-converter.js';

const LONGEST_NAME = 255;
const LONGEST_LINE = 50;
/** The game allows twenty lines, and the last one may be needed for the item's key. */
const MOST_LINES = 19;

/** The reset code stops the game from showing the name in italics. */
export const nameTagOf = (markup: string): string =>
  `§r${toCodes(parse(markup))}`.slice(0, LONGEST_NAME);

/** A line that is too long is wrapped, and continues in the same colour. */
export function loreOf(lore: readonly string[]): string[] {
  const lines: string[] = [];
  for (const markup of lore) {
    let rest = `§r${toCodes(parse(markup))}`;
    while (rest.length > LONGEST_LINE && lines.length < MOST_LINES) {
      const space = rest.lastIndexOf(' ', LONGEST_LINE);
      const line = rest.slice(0, space > 8 ? space : LONGEST_LINE).replace(/[§\ud800-\udbff]$/, '');
      lines.push(line);
      rest = `§r${line.match(/§[\da-f]/g)?.at(-1) ?? ''}${rest.slice(line.length).trimStart()}`;
    }
    lines.push(rest);
  }
  return lines.slice(0, MOST_LINES);
}

/** Returns a line that has only colour codes, so players do not see it. */
export const hiddenLine = (hex: string): string => `§r${hex.replace(/./g, '§$&')}§r`;

export function hiddenIn(line = ''): string | undefined {
  return /^§r((?:§[\da-f]){16})§r$/.exec(line)?.[1]?.replaceAll('§', '');
}
