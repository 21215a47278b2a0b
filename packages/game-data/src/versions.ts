import { PROTOCOL_NUMBERS } from './generated/versions.js';

export { PROTOCOL_NUMBERS };

/** A Java Edition release that has tables. scripts/game-data/tables.js lists the releases. */
export type MinecraftVersion = keyof typeof PROTOCOL_NUMBERS;

/** The release whose names and rules plugins and maps use. Every table defaults to it. */
export const GAME_VERSION: MinecraftVersion = '1.21.4';
