import { blockType, type Block, type Position } from '@arenakit/core';
import { isSign, signLines } from '@arenakit/core/internal';
import { blockIn, blockTable, lazyTable, type MinecraftVersion } from '@arenakit/game-data';
import { toPlain, truncate, type Text } from '@arenakit/text';
import { packet } from '../wire/packets.js';
import { VERSION } from './game-data.js';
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

/** The shelf's block entity took an id in the middle of the list, so the later ids moved. */
const BLOCK_ENTITY_IDS_WITH_SHELVES: typeof BLOCK_ENTITY_IDS = [
  [1, /copper_chest$/],
  [40, /_shelf$/],
  [42, /:decorated_pot$/],
  [48, /copper_golem_statue$/],
  ...BLOCK_ENTITY_IDS,
];

/** Maps the type of each of the newest blocks to the block entity that a release needs for it. */
const blockEntityIds = lazyTable((version) => {
  const hasShelves = blockTable(version).has('minecraft:oak_shelf');
  const rows = hasShelves ? BLOCK_ENTITY_IDS_WITH_SHELVES : BLOCK_ENTITY_IDS;
  const ids = new Map<string, number | undefined>();
  for (const type of blockTable().keys()) {
    const shown = `minecraft:${blockIn(type, version)?.name ?? ''}`;
    ids.set(type, rows.find(([, names]) => names.test(shown))?.[0]);
  }
  return ids;
});

export function blockEntityType(
  block: Block,
  version: MinecraftVersion = VERSION,
): number | undefined {
  return blockEntityIds(version).get(blockType(block));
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
