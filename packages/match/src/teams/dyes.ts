import type { Item, NameColor } from '@arenakit/core';
import { NAME_COLORS } from '@arenakit/core/internal';

/** The nearest of the sixteen dyes to each colour of a name. */
export const DYES: Readonly<Record<NameColor, string>> = {
  black: 'black',
  dark_blue: 'blue',
  dark_green: 'green',
  dark_aqua: 'cyan',
  dark_red: 'red',
  dark_purple: 'purple',
  gold: 'orange',
  gray: 'light_gray',
  dark_gray: 'gray',
  blue: 'blue',
  green: 'lime',
  aqua: 'light_blue',
  red: 'red',
  light_purple: 'magenta',
  yellow: 'yellow',
  white: 'white',
};

const WHITE_BLOCK = /^minecraft:white_(wool|carpet|terracotta|concrete|stained_glass(_pane)?)$/;

/**
 * Returns the dye for a name colour. In Minecraft's list of colours, the four bits of an index mean
 * bright, red, green and blue.
 */
function dyeFor(color: NameColor): `#${string}` {
  if (color === 'gold') return '#ffaa00';
  const index = NAME_COLORS.indexOf(color);
  const bright = (index & 8) !== 0;
  const off = bright ? '55' : '00';
  const on = bright ? 'ff' : 'aa';
  return `#${[4, 2, 1].map((bit) => (index & bit ? on : off)).join('')}`;
}

/** Dyes leather armour that has no colour yet. Returns any other item as it is. */
export function dyedLeather(piece: Item, color: NameColor | undefined): Item {
  const undyedLeather = piece.type.startsWith('minecraft:leather_') && piece.color === undefined;
  return undyedLeather && color ? { ...piece, color: dyeFor(color) } : piece;
}

/** Turns a white block, such as wool, into the block of this colour. Other items stay as they are. */
export function dyedBlock(block: Item, color: NameColor | undefined): Item {
  if (!color) return block;
  return { ...block, type: block.type.replace(WHITE_BLOCK, `minecraft:${DYES[color]}_$1`) };
}
