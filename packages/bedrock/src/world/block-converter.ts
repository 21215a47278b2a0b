import {
  blockProperties,
  readItem,
  signLines,
  type Block,
  type ItemInput,
  type Json,
} from '@arenakit/core';
import { fromLegacy, toLegacy, toMarkup, type Text } from '@arenakit/text';
import type * as mc from '@minecraft/server';
import type { ItemConverter } from '../items/item-converter.js';
import type { BlockPalette } from './palette.js';

const LONGEST_SIGN = 512;

export const toCodes = (text: Text): string => toLegacy(text, { dialect: 'bedrock' });
export const fromCodes = (codes: string): string => toMarkup(fromLegacy(codes, { marker: '§' }));

/** Always returns four lines. */
export function linesOn(sign: mc.BlockSignComponent): string[] {
  const lines = (sign.getText() ?? '').split('\n');
  return [0, 1, 2, 3].map((line) => lines[line] ?? '');
}

/** Reads and writes a block together with its data: a sign's `lines` or a container's `items`. */
export class BlockConverter {
  readonly palette: BlockPalette;
  readonly #itemConverter: ItemConverter;

  constructor(palette: BlockPalette, itemConverter: ItemConverter) {
    this.palette = palette;
    this.#itemConverter = itemConverter;
  }

  read(block: mc.Block): Block {
    const state = this.palette.stateOf(block.permutation, block.isWaterlogged);
    const sign = block.getComponent('minecraft:sign');
    if (sign) {
      const lines = linesOn(sign).map(fromCodes);
      return { state, data: sign.isWaxed ? { lines } : { lines, editable: true } };
    }
    const container = block.getComponent('minecraft:inventory')?.container;
    if (!container) return { state };
    const items = Array.from({ length: container.size }, (_, slot) =>
      this.#itemConverter.describe(container.getItem(slot)),
    );
    return { state, data: { items } };
  }

  write(target: mc.Block, block: Block): void {
    target.setPermutation(this.palette.permutationOf(block));
    const waterlogged = blockProperties(block).waterlogged === 'true';
    if (target.isWaterlogged !== waterlogged) target.setWaterlogged(waterlogged);

    const sign = target.getComponent('minecraft:sign');
    sign?.setText(signLines(block).map(toCodes).join('§r\n').slice(0, LONGEST_SIGN));
    sign?.setWaxed(block.data?.editable !== true);

    const container = target.getComponent('minecraft:inventory')?.container;
    const items: readonly Json[] = Array.isArray(block.data?.items) ? block.data.items : [];
    // Each half of a double chest shows the slots of both, so do not clear the other half's slots.
    for (const [slot, item] of items.slice(0, container?.size ?? 0).entries()) {
      container?.setItem(
        slot,
        item ? this.#itemConverter.create(readItem(item as ItemInput)) : undefined,
      );
    }
  }
}
