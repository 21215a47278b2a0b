import { blockType, type Block, type Position } from '@arenakit/core';
import { isSign, signLines } from '@arenakit/core/internal';
import { toPlain, truncate, type Text } from '@arenakit/text';
import { packet } from '../wire/packets.js';
import { BLOCKS } from './game-data.js';
import { MAX_STRING_LENGTH, toNbt, type Tag } from './nbt.js';
import { textJson } from './text.js';

/** This is far more characters than fit on a sign. */
const MAX_LINE_LENGTH = 128;

/** A client draws these blocks only if they have a block entity. Each row has that entity's id. */
const BLOCK_ENTITY_IDS: readonly (readonly [number, RegExp])[] = [
  [1, /:chest$/],
  [2, /:trapped_chest$/],
  [3, /:ender_chest$/],
  [8, /_hanging_sign$/],
  [7, /_sign$/],
  [13, /:enchanting_table$/],
  [14, /:end_portal$/],
  [15, /:beacon$/],
  [16, /(?<!piston)_(head|skull)$/],
  [20, /_banner$/],
  [22, /:end_gateway$/],
  [24, /shulker_box$/],
  [25, /_bed$/],
  [26, /:conduit$/],
  [31, /:bell$/],
  [41, /:decorated_pot$/],
];

const ENTITY_TYPES = new Map(
  [...BLOCKS.keys()].map((type) => [
    type,
    BLOCK_ENTITY_IDS.find(([, names]) => names.test(type))?.[0],
  ]),
);

export function blockEntityType(block: Block): number | undefined {
  return ENTITY_TYPES.get(blockType(block));
}

function signMessage(line: Text): string {
  const shown = truncate(line, MAX_LINE_LENGTH);
  const json = JSON.stringify(textJson(shown));
  return json.length <= MAX_STRING_LENGTH
    ? json
    : JSON.stringify(toPlain(shown).replace(/§/g, '?'));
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
export function blockEntityNbt(block: Block): Tag {
  if (!isSign(block)) return toNbt({});
  const side = (messages: string[]): object => ({
    color: 'black',
    has_glowing_text: false,
    messages,
  });
  return toNbt({
    is_waxed: false,
    front_text: side(readableLines(block).map(signMessage)),
    back_text: side(['""', '""', '""', '""']),
  });
}

/** Returns the packet with a sign's text, or undefined if the block is not a sign. */
export function signPacket(location: Position, block: Block): Buffer | undefined {
  const action = isSign(block) ? blockEntityType(block) : undefined;
  if (action === undefined) return undefined;
  return packet('tile_entity_data', { location, action, nbtData: blockEntityNbt(block) });
}
