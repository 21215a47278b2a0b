import { REGISTRIES_JSON } from './generated/registries.js';
import { lazyTable } from './lazy-table.js';

interface RegistryEntry {
  readonly key: string;
  /** An NBT tag, in the form that prismarine-nbt writes. */
  readonly value: unknown;
  /** It is true if the value is not the one in the vanilla data pack, so every client needs it. */
  readonly needsValue?: boolean;
}

type Registries = Readonly<Record<string, readonly RegistryEntry[]>>;

/**
 * Returns the registries that a server sends to a client, by names such as `damage_type`. An
 * entry's index is its id. scripts/game-data/registries.js chooses the entries.
 */
export const registryTable = lazyTable(
  (version) => JSON.parse(REGISTRIES_JSON[version]) as Registries,
);
