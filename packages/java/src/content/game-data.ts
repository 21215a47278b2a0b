import {
  blockTable,
  effectIds,
  entityIds,
  itemsById,
  itemTable,
  PROTOCOL_NUMBERS,
  type MinecraftVersion,
} from '@arenakit/game-data';

/** The release that clients must have. */
export const VERSION: MinecraftVersion = '1.21.4';
export const PROTOCOL = PROTOCOL_NUMBERS[VERSION];

/** The lowest and the highest y at which a client can have a block. */
export const MIN_Y = -64;
export const MAX_Y = 319;

export const BLOCKS = blockTable(VERSION);
export const ITEMS = itemTable(VERSION);
export const ITEMS_BY_ID = itemsById(VERSION);
export const ENTITY_IDS = entityIds(VERSION);
export const EFFECT_IDS = effectIds(VERSION);

/** A client disconnects if the name of a sound or a font does not have this form. */
export const isResourceName = (name: string): boolean =>
  /^([a-z0-9_.-]+:)?[a-z0-9_./-]{1,256}$/.test(name);
