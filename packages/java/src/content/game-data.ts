import minecraftData from 'minecraft-data';

export const VERSION = '1.21.4';
export const PROTOCOL = 769;

/** The heights that a client has, in blocks. */
export const LOWEST = -64;
export const HIGHEST = 319;

export const gameData = minecraftData(VERSION);

export type BlockKind = (typeof gameData.blocksArray)[number];

function byType<T extends { name: string }>(kinds: readonly T[]): ReadonlyMap<string, T> {
  return new Map(kinds.map((kind) => [`minecraft:${kind.name}`, kind]));
}

export const BLOCKS = byType(gameData.blocksArray);
/** Air is left out, since a client refuses it where it expects an item. */
export const ITEMS = byType(gameData.itemsArray.filter(({ name }) => name !== 'air'));
export const FOODS = byType(gameData.foodsArray);
export const ENTITIES = byType(gameData.entitiesArray);
// minecraft-data spells these as `JumpBoost`.
export const EFFECTS = byType(
  gameData.effectsArray.map(({ id, name }) => ({
    id,
    name: name.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase(),
  })),
);

/** A client disconnects at a name of a sound or font that is not like this. */
export const isResourceName = (name: string): boolean =>
  /^([a-z0-9_.-]+:)?[a-z0-9_./-]{1,256}$/.test(name);
