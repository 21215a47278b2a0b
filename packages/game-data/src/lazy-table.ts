import { GAME_VERSION, MINECRAFT_VERSIONS, type MinecraftVersion } from './versions.js';

/** Returns one release's table. The default release is `GAME_VERSION`. */
export type LazyTable<Table> = (version?: MinecraftVersion) => Table;

/** Builds each release's table at its first use. Tables never change, so all engines share them. */
export function lazyTable<Table>(build: (version: MinecraftVersion) => Table): LazyTable<Table> {
  const tables: Partial<Record<MinecraftVersion, Table>> = {};
  return (version = GAME_VERSION) => (tables[version] ??= build(version));
}

/** A table, or a set, whose keys are names such as `minecraft:stone`. */
export type NameTable = ReadonlySet<string> | ReadonlyMap<string, unknown>;

/**
 * Returns whether any release has the name. A name that a newer release changed or removed stays
 * valid, because plugins and saves still contain it.
 */
export function isKnownName(table: LazyTable<NameTable>, name: string): boolean {
  return table().has(name) || MINECRAFT_VERSIONS.some((version) => table(version).has(name));
}

export const withNamespace = (name: string): string => `minecraft:${name}`;

/** Reads a JSON list of names, in which each name's index is its id. */
export function parseIds(json: string): ReadonlyMap<string, number> {
  const names = JSON.parse(json) as string[];
  return new Map(names.map((name, id) => [withNamespace(name), id]));
}
