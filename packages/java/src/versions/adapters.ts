import type { MinecraftVersion } from '@arenakit/game-data';
import { MINECRAFT_1_21_11 } from './1.21.11.js';
import { MINECRAFT_1_21_4 } from './1.21.4.js';
import { MINECRAFT_26_1 } from './26.1.js';
import type { VersionAdapter } from './adapter.js';

/** This does not compile until every version that game-data has tables for has an adapter. */
export const ADAPTERS: Readonly<Record<MinecraftVersion, VersionAdapter>> = {
  '1.21.4': MINECRAFT_1_21_4,
  '1.21.11': MINECRAFT_1_21_11,
  '26.1': MINECRAFT_26_1,
};
