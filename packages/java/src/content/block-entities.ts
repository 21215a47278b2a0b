import { blockType, isSign, signLines, type Block, type Position } from '@arenakit/core';
import { blockIn, type MinecraftVersion } from '@arenakit/game-data';
import { literal, toPlain, truncate, type Text } from '@arenakit/text';
import { ADAPTERS } from '../versions/adapters.js';
import type { Protocol } from '../wire/protocol.js';
import { MAX_STRING_LENGTH, toNbt, type Tag } from './nbt.js';
import { textJson } from './text.js';

/** This is far more characters than fit on a sign. */
const MAX_LINE_LENGTH = 128;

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

function readableLines(block: Block): Text[] {
  try {
    return signLines(block);
  } catch {
    // A sign whose markup exceeds the parser's limits is shown blank, so that its chunk still
    // loads.
    return signLines({ state: block.state });
  }
}

/**
 * Returns a block entity's data. Only a sign has any: a chest's items are not sent with its block.
 */
export function blockEntityNbt(block: Block, version: MinecraftVersion): Tag {
  if (!isSign(block)) return toNbt({});
  const side = (messages: unknown[]): object => ({
    color: 'black',
    has_glowing_text: false,
    messages,
  });
  return toNbt({
    is_waxed: false,
    front_text: side(readableLines(block).map((line) => signMessage(line, version))),
    back_text: side(Array(4).fill(ADAPTERS[version].signLine(''))),
  });
}

/** Returns the packet with a sign's text, or undefined if the block is not a sign. */
export function signPacket(
  location: Position,
  block: Block,
  protocol: Protocol,
): Buffer | undefined {
  const action = isSign(block) ? blockEntityType(block, protocol.version) : undefined;
  if (action === undefined) return undefined;
  const nbtData = blockEntityNbt(block, protocol.version);
  return protocol.packet('tile_entity_data', { location, action, nbtData });
}
