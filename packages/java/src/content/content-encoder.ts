import { createHash } from 'node:crypto';
import { show } from '@arenakit/base';
import { blockProperties, blockType, type Item } from '@arenakit/core';
import { itemKey, withoutNamespace } from '@arenakit/core/internal';
import {
  blockIn,
  blockStateIn,
  hasItem,
  itemIn,
  itemTable,
  type MinecraftVersion,
} from '@arenakit/game-data';
import type { JavaHostLog } from '../java-host-log.js';
import { componentsOf, type SkinSource } from './components.js';
import { VERSION } from './game-data.js';
import { toNbt } from './nbt.js';

const UNKNOWN_BLOCK = 'minecraft:magenta_glazed_terracotta';
const UNKNOWN_ITEM = 'minecraft:barrier';
const EMPTY_SLOT = { itemCount: 0 };

export const FINGERPRINT_PATTERN = /arenakit:[0-9a-f]{16}/;

/**
 * Returns a hash of everything that an item has besides its count, or undefined for a plain item.
 * The hash is sent in the item's custom data. A client then stacks only the items that the server
 * stacks, and the server can recognise an item that a creative client sends back. An item is not
 * plain if the client's release shows it under another type.
 */
export function fingerprintOf(item: Item, version: MinecraftVersion = VERSION): string | undefined {
  const plain = Object.keys(item).every((key) => key === 'type' || key === 'count');
  if (plain && itemTable(version).has(item.type)) return undefined;
  const hash = createHash('sha1').update(itemKey(item));
  return `arenakit:${hash.digest('hex').slice(0, 16)}`;
}

/** Returns `Copper Sword` for `minecraft:copper_sword`. */
function englishName(type: string): string {
  const words = withoutNamespace(type).split('_');
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(' ');
}

/**
 * Converts the host's blocks and items to those of one release. A type from a newer release becomes
 * a near substitute, and a type that no release has becomes a placeholder.
 */
export class ContentEncoder {
  readonly version: MinecraftVersion;
  readonly #log: JavaHostLog;
  readonly #skinOf: SkinSource;
  readonly #states = new Map<string, number>();
  readonly #slots = new WeakMap<Item, object>();

  constructor(log: JavaHostLog, skinOf: SkinSource, version: MinecraftVersion = VERSION) {
    this.version = version;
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
      const shown = blockStateIn(type, blockProperties({ state }), this.version);
      if (!shown) this.warnUnknown('block', type, 'It is shown as magenta glazed terracotta.');
      id = shown?.stateId ?? blockIn(UNKNOWN_BLOCK, this.version)?.defaultStateId ?? 1;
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
      `Minecraft ${this.version} has no ${category} ${show(name)}. ${consequence}`,
    );
  }

  #describe(item: Item): object {
    const facts = itemIn(item.type, this.version);
    if (!facts) this.warnUnknown('item', item.type, 'It is shown as a barrier.');
    const label = facts ? englishName(item.type) : item.type;
    const name = item.name ?? (hasItem(item.type, this.version) ? undefined : label);
    const mark = fingerprintOf(item, this.version);
    const components = componentsOf({ ...item, name }, this.#skinOf);
    if (mark) components.push({ type: 'custom_data', data: toNbt({ mark }) });
    return {
      itemCount: Math.min(item.count, 2 ** 31 - 1),
      itemId: (facts ?? itemIn(UNKNOWN_ITEM, this.version))?.id,
      addedComponentCount: components.length,
      removedComponentCount: 0,
      components,
      removeComponents: [],
    };
  }
}
