import { blockType, type Block, type Position } from '@arenakit/core';
import { isSign, signLines } from '@arenakit/core/internal';
import { toPlain, truncate, type Text } from '@arenakit/text';
import { packet } from '../wire/packets.js';
import { BLOCKS } from './game-data.js';
import { LONGEST_STRING, toNbt, type Tag } from './nbt.js';
import { textJson } from './text.js';

/** Far more than fits on a sign. */
const LONGEST_LINE = 128;

/** The blocks that a client draws only once it has a block entity, by that entity's id. */
const DRAWN: readonly (readonly [number, RegExp])[] = [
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
  [...BLOCKS.keys()].map((type) => [type, DRAWN.find(([, names]) => names.test(type))?.[0]]),
);

export function blockEntityType(block: Block): number | undefined {
  return ENTITY_TYPES.get(blockType(block));
}

function signMessage(line: Text): string {
  const shown = truncate(line, LONGEST_LINE);
  const json = JSON.stringify(textJson(shown));
  return json.length <= LONGEST_STRING ? json : JSON.stringify(toPlain(shown).replace(/§/g, '?'));
}

function readableLines(block: Block): Text[] {
  try {
    return signLines(block);
  } catch {
    // Markup past the parser's limits must not cost everyone the chunk around it.
    return signLines({ state: block.state });
  }
}

/** A sign's text. A chest's items are never sent with its block. */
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

/** Undefined for any other block. */
export function signPacket(location: Position, block: Block): Buffer | undefined {
  const action = isSign(block) ? blockEntityType(block) : undefined;
  if (action === undefined) return undefined;
  return packet('tile_entity_data', { location, action, nbtData: blockEntityNbt(block) });
}
