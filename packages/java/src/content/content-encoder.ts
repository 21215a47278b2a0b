import { createHash } from 'node:crypto';
import { show } from '@arenakit/base';
import { blockProperties, blockType, type Item } from '@arenakit/core';
import { itemKey } from '@arenakit/core/internal';
import type { BlockFacts } from '@arenakit/game-data';
import type { JavaHostLog } from '../java-host-log.js';
import { componentsOf, type SkinSource } from './components.js';
import { BLOCKS, ITEMS, VERSION } from './game-data.js';
import { toNbt } from './nbt.js';

const UNKNOWN_BLOCK = BLOCKS.get('minecraft:magenta_glazed_terracotta')?.defaultStateId ?? 1;
const UNKNOWN_ITEM = ITEMS.get('minecraft:barrier')?.id ?? 1;
const EMPTY_SLOT = { itemCount: 0 };

export const FINGERPRINT_PATTERN = /arenakit:[0-9a-f]{16}/;

/**
 * Returns a hash of everything that an item has besides its count, or undefined for a plain item.
 * The hash is sent in the item's custom data. A client then stacks only the items that the server
 * stacks, and the server can recognise an item that a creative client sends back.
 */
export function fingerprintOf(item: Item): string | undefined {
  const plain = Object.keys(item).every((key) => key === 'type' || key === 'count');
  if (plain && ITEMS.has(item.type)) return undefined;
  const hash = createHash('sha1').update(itemKey(item));
  return `arenakit:${hash.digest('hex').slice(0, 16)}`;
}

/** State ids count through the properties' values. The last property changes fastest. */
function stateOf(facts: BlockFacts, given: Readonly<Record<string, string | undefined>>): number {
  let id = facts.defaultStateId;
  let stride = 1;
  for (const { name, values } of [...facts.properties].reverse()) {
    const defaultIndex =
      Math.floor((facts.defaultStateId - facts.minStateId) / stride) % values.length;
    const chosen = values.indexOf(given[name] ?? '');
    if (chosen >= 0) id += (chosen - defaultIndex) * stride;
    stride *= values.length;
  }
  return id;
}

/** Converts the host's blocks and items to a client's. Unknown ones become placeholders. */
export class ContentEncoder {
  readonly #log: JavaHostLog;
  readonly #skinOf: SkinSource;
  readonly #states = new Map<string, number>();
  readonly #slots = new WeakMap<Item, object>();

  constructor(log: JavaHostLog, skinOf: SkinSource) {
    this.#skinOf = skinOf;
    this.#log = log;
  }

  /**
   * A missing or invalid property takes its default. A property that the block lacks is ignored.
   */
  stateId(state: string): number {
    let id = this.#states.get(state);
    if (id === undefined) {
      const type = blockType({ state });
      const facts = BLOCKS.get(type);
      if (!facts) this.warnUnknown('block', type, 'It is shown as magenta glazed terracotta.');
      id = facts ? stateOf(facts, blockProperties({ state })) : UNKNOWN_BLOCK;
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

  warnUnknown(category: string, name: string, consequence: string): void {
    this.#log.writeOnce(
      'warn',
      `Minecraft ${VERSION} has no ${category} ${show(name)}. ${consequence}`,
    );
  }

  #describe(item: Item): object {
    const facts = ITEMS.get(item.type);
    if (!facts) this.warnUnknown('item', item.type, 'It is shown as a barrier.');
    const name = item.name ?? (facts ? undefined : item.type);
    const mark = fingerprintOf(item);
    const components = componentsOf({ ...item, name }, this.#skinOf);
    if (mark) components.push({ type: 'custom_data', data: toNbt({ mark }) });
    return {
      itemCount: Math.min(item.count, 2 ** 31 - 1),
      itemId: facts?.id ?? UNKNOWN_ITEM,
      addedComponentCount: components.length,
      removedComponentCount: 0,
      components,
      removeComponents: [],
    };
  }
}
