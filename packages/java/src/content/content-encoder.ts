import { createHash } from 'node:crypto';
import { show } from '@arenakit/base';
import { blockProperties, blockType, type Item } from '@arenakit/core';
import { itemKey, withoutNamespace } from '@arenakit/core/internal';
import {
  blockStateIn,
  hasItem,
  itemIn,
  itemTable,
  type MinecraftVersion,
} from '@arenakit/game-data';
import { loadedArrow } from '@arenakit/headless/internal';
import type { Text } from '@arenakit/text';
import type { JavaHostLog } from '../java-host-log.js';
import type { Protocol } from '../wire/protocol.js';
import { blockEntityType } from './block-entities.js';
import { componentsOf, type SkinSource } from './components.js';
import { toNbt, type Tag } from './nbt.js';
import { textNbt } from './text.js';

const UNKNOWN_BLOCK = 'minecraft:magenta_glazed_terracotta';
const UNKNOWN_ITEM = 'minecraft:barrier';
const EMPTY_SLOT = { itemCount: 0 };
/** These blocks hold a fluid, although they have no `waterlogged` property. */
const FLUID_BLOCK = /^(water|lava|bubble_column|kelp(_plant)?|(tall_)?seagrass)$/;

export const FINGERPRINT_PATTERN = /arenakit:[0-9a-f]{16}/g;

/** A plain item has no name, enchantment or other trait. */
export const isPlain = (item: Item): boolean =>
  Object.keys(item).every((key) => key === 'type' || key === 'count');

/**
 * Returns a hash of everything that an item has besides its count, or undefined for a plain item.
 * The hash is sent in the item's custom data. A client then stacks only the items that the server
 * stacks, and the server can recognise an item that a creative client sends back. An item is not
 * plain if the client's release shows it under another type.
 */
export function fingerprintOf(item: Item, version: MinecraftVersion): string | undefined {
  if (isPlain(item) && itemTable(version).has(item.type)) return undefined;
  const hash = createHash('sha1').update(itemKey(item));
  return `arenakit:${hash.digest('hex').slice(0, 16)}`;
}

/** Returns `Copper Sword` for `minecraft:copper_sword`. */
function englishName(type: string): string {
  const words = withoutNamespace(type).split('_');
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(' ');
}

/** A block state, as one version shows it. */
interface ShownState {
  readonly id: number;
  readonly holdsFluid: boolean;
  /** The id of the block entity that a client needs in order to draw the block. */
  readonly blockEntity: number | undefined;
}

/** The packets that only show a text. */
type TextPacket = 'system_chat' | 'action_bar' | 'set_title_text' | 'set_title_subtitle';

/** Returns a server's encoder for a version. */
export type ContentEncoders = (protocol: Protocol) => ContentEncoder;

/**
 * Converts the host's blocks, items and texts to those of one release. A type from a newer release becomes
 * a near substitute, and a type that no release has becomes a placeholder.
 */
export class ContentEncoder {
  readonly protocol: Protocol;
  readonly version: MinecraftVersion;
  readonly skinOf: SkinSource;
  readonly #log: JavaHostLog;
  readonly #states = new Map<string, ShownState>();
  readonly #slots = new WeakMap<Item, object>();
  readonly #textFrames = new WeakMap<Text, Partial<Record<TextPacket, Buffer>>>();

  constructor(log: JavaHostLog, skinOf: SkinSource, protocol: Protocol) {
    this.protocol = protocol;
    this.version = protocol.version;
    this.skinOf = skinOf;
    this.#log = log;
  }

  /**
   * A missing or invalid property takes its default. A property that the block lacks is ignored.
   */
  state(state: string): ShownState {
    let shown = this.#states.get(state);
    if (!shown) this.#states.set(state, (shown = this.#describeState(state)));
    return shown;
  }

  stateId(state: string): number {
    return this.state(state).id;
  }

  text(text: Text): Tag {
    return textNbt(text, this.version);
  }

  /** Caches its frames, so that a text for many players is encoded only once. */
  textPacket(name: TextPacket, text: Text): Buffer {
    let frames = this.#textFrames.get(text);
    if (!frames) this.#textFrames.set(text, (frames = {}));
    return (frames[name] ??= this.protocol.packet(
      name,
      name === 'system_chat'
        ? { content: this.text(text), isActionBar: false }
        : { text: this.text(text) },
    ));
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

  #describeState(state: string): ShownState {
    const type = blockType({ state });
    const shown = blockStateIn(type, blockProperties({ state }), this.version);
    if (!shown) {
      this.warnUnknown('block', type, 'It is shown as magenta glazed terracotta.');
      return this.state(UNKNOWN_BLOCK);
    }
    return {
      id: shown.stateId,
      holdsFluid: shown.properties.waterlogged === 'true' || FLUID_BLOCK.test(shown.block.name),
      blockEntity: blockEntityType({ state }, this.version),
    };
  }

  #describe(item: Item): object {
    const facts = itemIn(item.type, this.version);
    if (!facts) this.warnUnknown('item', item.type, 'It is shown as a barrier.');
    const label = facts ? englishName(item.type) : item.type;
    const name = item.name ?? (hasItem(item.type, this.version) ? undefined : label);
    const mark = fingerprintOf(item, this.version);
    const components = componentsOf({ ...item, name }, this.skinOf, this.protocol);
    const arrow = loadedArrow(item);
    if (arrow) {
      const projectiles = [this.slot({ type: arrow.type, count: 1 })];
      components.push({ type: 'charged_projectiles', data: { projectiles } });
    }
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
