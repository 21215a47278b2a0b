import { PROTOCOL_NUMBERS } from './generated/versions.js';

export { PROTOCOL_NUMBERS };

/** A Java Edition release that has tables. scripts/game-data/tables.js lists the releases. */
export type MinecraftVersion = keyof typeof PROTOCOL_NUMBERS;

/** Every release that has tables, from the oldest to the newest. */
export const MINECRAFT_VERSIONS = /* @__PURE__ */ Object.keys(
  PROTOCOL_NUMBERS,
) as readonly MinecraftVersion[];

/** The newest release. Plugins and maps use its names and rules, and every table defaults to it. */
export const GAME_VERSION = /* @__PURE__ */ MINECRAFT_VERSIONS.at(-1) as MinecraftVersion;
