import { literal, parse, toMarkup, type Text } from '@arenakit/text';
import { blockType, type Block } from './block.js';

const LINES = [0, 1, 2, 3];

/** Returns whether a block is a sign of any kind. */
export function isSign(block: Block): boolean {
  return blockType(block).endsWith('_sign');
}

/** Returns a sign block that shows these lines. They are kept as markup in `data.lines`. */
export function signBlock(state: string, lines: readonly Text[]): Block {
  return { state, data: { lines: LINES.map((line) => toMarkup(lines[line] ?? literal(''))) } };
}

/** Returns the text on the front of a sign, always as four lines. */
export function signLines(block: Block): Text[] {
  return parseLines(block.data?.lines);
}

/** Returns the text on the back of a sign, always as four lines. */
export function signBackLines(block: Block): Text[] {
  return parseLines(block.data?.backLines);
}

function parseLines(stored: unknown): Text[] {
  return LINES.map((line) => {
    const markup: unknown = Array.isArray(stored) ? stored[line] : undefined;
    return parse(typeof markup === 'string' ? markup : '');
  });
}
