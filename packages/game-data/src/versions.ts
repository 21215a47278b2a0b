import { PROTOCOL_NUMBERS, RELEASE_NAMES } from './generated/versions.js';

export { PROTOCOL_NUMBERS };

/** A Java Edition release that has tables. scripts/game-data/tables.js lists the releases. */
export type MinecraftVersion = keyof typeof PROTOCOL_NUMBERS;

/** Returns every release that uses this version's protocol, such as 26.1, 26.1.1 and 26.1.2. */
export const releasesOf = (version: MinecraftVersion): readonly string[] => RELEASE_NAMES[version];

/** Every release that has tables, from the oldest to the newest. */
export const MINECRAFT_VERSIONS = /* @__PURE__ */ Object.keys(
  PROTOCOL_NUMBERS,
) as readonly MinecraftVersion[];

/** The releases as words for a message, such as `1.21.4, 1.21.11 or 26.1`. */
export const listVersions = (): string =>
  MINECRAFT_VERSIONS.join(', ').replace(/, (?!.*,)/, ' or ');

/** The newest release. Plugins and maps use its names and rules, and every table defaults to it. */
export const GAME_VERSION = /* @__PURE__ */ MINECRAFT_VERSIONS.at(-1) as MinecraftVersion;
