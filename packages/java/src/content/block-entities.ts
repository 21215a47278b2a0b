import {
  bannerPatterns,
  blockType,
  headSkin,
  isSign,
  signBackLines,
  signLines,
  type Block,
  type Position,
} from '@arenakit/core';
import { namespaced } from '@arenakit/core/internal';
import { blockIn, type MinecraftVersion } from '@arenakit/game-data';
import { literal, toPlain, truncate, type Text } from '@arenakit/text';
import { ADAPTERS } from '../versions/adapters.js';
import type { Protocol } from '../wire/protocol.js';
import { profileOf, type SkinSource } from './components.js';
import { MAX_STRING_LENGTH, toNbt, type Tag } from './nbt.js';
import { registryId } from './registries.js';
import { textJson } from './text.js';

/** This is far more characters than fit on a sign. */
const MAX_LINE_LENGTH = 128;
/** A client draws no more layers than this. */
const MAX_BANNER_LAYERS = 16;
const PLAYER_HEAD = /^minecraft:player_(wall_)?head$/;

interface BlockEntityContext {
  readonly protocol: Protocol;
  readonly skinOf: SkinSource;
}

/** A client draws these blocks only if they have a block entity. The match is the entity's name. */
const BLOCK_ENTITY =
  /((trapped_|ender_)?chest|(hanging_)?sign|(?<=_)(banner|bed|shelf|skull)|shulker_box|copper_golem_statue|^(enchanting_table|end_portal|end_gateway|beacon|conduit|bell|decorated_pot))$/;

/** Returns the id of the block entity that a version needs for this block, if it needs one. */
export function blockEntityType(block: Block, version: MinecraftVersion): number | undefined {
  const shown = blockIn(blockType(block), version)?.name ?? '';
  const name = BLOCK_ENTITY.exec(shown.replace(/(?<!piston)_head$/, '_skull'))?.[0];
  return name === undefined ? undefined : ADAPTERS[version].blockEntityIds[name];
}

function signMessage(line: Text, version: MinecraftVersion): unknown {
  const shown = truncate(line, MAX_LINE_LENGTH);
  const json = textJson(shown, version);
  const fits = JSON.stringify(json).length <= MAX_STRING_LENGTH;
  return ADAPTERS[version].signLine(fits ? json : textJson(literal(toPlain(shown)), version));
}

function signSide(lines: readonly Text[], glowing: unknown, version: MinecraftVersion): object {
  const messages = lines.map((line) => signMessage(line, version));
  return { color: 'black', has_glowing_text: glowing === true, messages };
}

function readable(linesOf: (block: Block) => Text[], block: Block): Text[] {
  try {
    return linesOf(block);
  } catch {
    // A side whose markup exceeds the parser's limits is shown blank, so that its chunk still
    // loads.
    return linesOf({ state: block.state });
  }
}

function signData(block: Block, version: MinecraftVersion): object {
  const { glowing, backLines, backGlowing } = block.data ?? {};
  const back = backLines
    ? signSide(readable(signBackLines, block), backGlowing, version)
    : { ...signSide([], false, version), messages: Array(4).fill(ADAPTERS[version].signLine('')) };
  return {
    is_waxed: false,
    front_text: signSide(readable(signLines, block), glowing, version),
    back_text: back,
  };
}

function headData(block: Block, skinOf: SkinSource): object {
  const head = headSkin(block);
  if (!head) return {};
  const { name, properties } = profileOf(head, skinOf);
  if (properties.length > 0) return { profile: { name, properties } };
  return name === undefined ? {} : { profile: { name } };
}

/** Patterns that a client lacks are left out, because it would report an error for them. */
function bannerData(block: Block, version: MinecraftVersion): object {
  const patterns = bannerPatterns(block)
    .map(({ pattern, color }) => ({ pattern: namespaced(pattern), color }))
    .filter(({ pattern }) => registryId('banner_pattern', pattern, version) >= 0)
    .slice(0, MAX_BANNER_LAYERS);
  return patterns.length > 0 ? { patterns } : {};
}

/** Returns undefined if clients see none of the block's data. A chest's items are not sent. */
function shownData(block: Block, { protocol, skinOf }: BlockEntityContext): object | undefined {
  if (isSign(block)) return signData(block, protocol.version);
  const type = blockType(block);
  if (type.endsWith('_banner')) return bannerData(block, protocol.version);
  return PLAYER_HEAD.test(type) ? headData(block, skinOf) : undefined;
}

export function blockEntityNbt(block: Block, context: BlockEntityContext): Tag {
  return toNbt(shownData(block, context) ?? {});
}

/** Returns the packet with the data of a sign, a head or a banner, or undefined for other blocks. */
export function blockEntityPacket(
  location: Position,
  block: Block,
  context: BlockEntityContext,
): Buffer | undefined {
  const { protocol } = context;
  const data = shownData(block, context);
  const action = data && blockEntityType(block, protocol.version);
  if (action === undefined) return undefined;
  return protocol.packet('tile_entity_data', { location, action, nbtData: toNbt(data) });
}
