import {
  lazyTable,
  registryTable,
  releasesOf,
  tagTable,
  type MinecraftVersion,
} from '@arenakit/game-data';

/** A data pack that a client may have already. */
export interface KnownPack {
  readonly namespace: string;
  readonly id: string;
  readonly version: string;
}

/** A client knows only the pack of its exact release, and releases can share a protocol. */
export const vanillaPacks = lazyTable((version): readonly KnownPack[] =>
  releasesOf(version).map((release) => ({ namespace: 'minecraft', id: 'core', version: release })),
);

/**
 * Returns the fields of each `registry_data` packet. A client that has the vanilla data pack needs
 * only the keys of most entries.
 */
export function registries(
  version: MinecraftVersion,
  { hasVanillaPack }: { hasVanillaPack: boolean },
): object[] {
  return Object.entries(registryTable(version)).map(([registry, entries]) => ({
    id: `minecraft:${registry}`,
    entries: entries.map(({ key, value, needsValue }) =>
      hasVanillaPack && !needsValue ? { key } : { key, value },
    ),
  }));
}

/** Returns a client's id for an entry, or -1 if its release does not have the entry. */
export function registryId(
  registry:
    | 'banner_pattern'
    | 'damage_type'
    | 'enchantment'
    | 'trim_material'
    | 'trim_pattern'
    | 'world_clock',
  name: string,
  version: MinecraftVersion,
): number {
  return registryTable(version)[registry]?.findIndex(({ key }) => key === name) ?? -1;
}

/** Returns the list in the `tags` packet. Tags never come from a data pack that a client has. */
export function tags(version: MinecraftVersion): object[] {
  return Object.entries(tagTable(version)).map(([registry, members]) => ({
    tagType: `minecraft:${registry}`,
    tags: Object.entries(members).map(([tag, entries]) => ({
      tagName: `minecraft:${tag}`,
      entries,
    })),
  }));
}
