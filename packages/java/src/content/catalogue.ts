import { createHash } from 'node:crypto';
import { show } from '@arenakit/base';
import { blockProperties, blockType, type Item } from '@arenakit/core';
import { itemKey } from '@arenakit/core/internal';
import type { BlockFacts } from '@arenakit/game-data';
import type { Report } from '../report.js';
import { componentsOf, type SkinSource } from './components.js';
import { BLOCKS, ITEMS, VERSION } from './game-data.js';
import { toNbt } from './nbt.js';

const UNKNOWN_BLOCK = BLOCKS.get('minecraft:magenta_glazed_terracotta')?.defaultStateId ?? 1;
const UNKNOWN_ITEM = ITEMS.get('minecraft:barrier')?.id ?? 1;
const EMPTY_SLOT = { itemCount: 0 };

export const MARK = /arenakit:[0-9a-f]{16}/;

/**
 * Stands for all that an item has beyond its type and count. It travels in the item's custom data,
 * so that a client stacks only what the server does, and a creative client can hand the item back.
 */
export function markOf(item: Item): string | undefined {
  const plain = Object.keys(item).every((key) => key === 'type' || key === 'count');
  if (plain && ITEMS.has(item.type)) return undefined;
  const hash = createHash('sha1').update(itemKey(item));
  return `arenakit:${hash.digest('hex').slice(0, 16)}`;
}

/** State ids count through the properties' values, with the last property changing fastest. */
function stateOf(kind: BlockFacts, given: Readonly<Record<string, string | undefined>>): number {
  let id = kind.defaultStateId;
  let stride = 1;
  for (const { name, values } of [...kind.properties].reverse()) {
    const usual = Math.floor((kind.defaultStateId - kind.minStateId) / stride) % values.length;
    const chosen = values.indexOf(given[name] ?? '');
    if (chosen >= 0) id += (chosen - usual) * stride;
    stride *= values.length;
  }
  return id;
}

/** Turns the host's blocks and items into a client's, with placeholders for what it lacks. */
export class Catalogue {
  readonly #report: Report;
  readonly #skinOf: SkinSource;
  readonly #states = new Map<string, number>();
  readonly #slots = new WeakMap<Item, object>();

  constructor(report: Report, skinOf: SkinSource) {
    this.#skinOf = skinOf;
    this.#report = report;
  }

  /** A property that is left out, or that the block does not have, takes its default. */
  stateId(state: string): number {
    let id = this.#states.get(state);
    if (id === undefined) {
      const type = blockType({ state });
      const kind = BLOCKS.get(type);
      if (!kind) this.lacks('block', type, 'It is shown as magenta glazed terracotta.');
      id = kind ? stateOf(kind, blockProperties({ state })) : UNKNOWN_BLOCK;
      this.#states.set(state, id);
    }
    return id;
  }

  slot(item: Item | null | undefined): object {
    if (!item) return EMPTY_SLOT;
    let slot = this.#slots.get(item);
    if (!slot) this.#slots.set(item, (slot = this.#describe(item)));
    return slot;
  }

  lacks(what: string, name: string, consequence: string): void {
    this.#report.once('warn', `Minecraft ${VERSION} has no ${what} ${show(name)}. ${consequence}`);
  }

  #describe(item: Item): object {
    const kind = ITEMS.get(item.type);
    if (!kind) this.lacks('item', item.type, 'It is shown as a barrier.');
    const name = item.name ?? (kind ? undefined : item.type);
    const mark = markOf(item);
    const components = componentsOf({ ...item, name }, this.#skinOf);
    if (mark) components.push({ type: 'custom_data', data: toNbt({ mark }) });
    return {
      itemCount: Math.min(item.count, 2 ** 31 - 1),
      itemId: kind?.id ?? UNKNOWN_ITEM,
      addedComponentCount: components.length,
      removedComponentCount: 0,
      components,
      removeComponents: [],
    };
  }
}
