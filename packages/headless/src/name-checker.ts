import { didYouMean, memoized, show } from '@arenakit/base';
import { blockProperties, blockType, readBlock, type Block, type BlockInput } from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import {
  blockTable,
  effectIds,
  GAME_VERSION,
  isKnownName,
  MINECRAFT_VERSIONS,
  type LazyTable,
  type NameTable,
} from '@arenakit/game-data';

/** A map from a modded game can hold thousands of unknown blocks, which would flood the log. */
const MAX_WARNINGS = 100;

function findUnknownName(
  category: string,
  name: string,
  table: LazyTable<NameTable>,
): string | undefined {
  if (isKnownName(table, name)) return undefined;
  const names = Array.from(table().keys(), withoutNamespace).sort();
  const hint = didYouMean(withoutNamespace(name), names);
  return `Minecraft ${GAME_VERSION} has no ${category} ${show(name)}.${hint}`;
}

/** A property or a value is valid if any supported release has it. */
function findUnknownProperty(type: string, name: string, value: string): string | undefined {
  const properties = MINECRAFT_VERSIONS.flatMap(
    (version) => blockTable(version).get(type)?.properties ?? [],
  );
  const values = properties.flatMap((property) => (property.name === name ? property.values : []));
  if (values.includes(value)) return undefined;
  if (values.length === 0) {
    const names = properties.map((property) => property.name);
    return `The block ${show(type)} has no property ${show(name)}.${didYouMean(name, names)}`;
  }
  const hint = didYouMean(value, values) || ` Use one of ${[...new Set(values)].join(', ')}.`;
  return `The property ${name} of the block ${show(type)} cannot be ${show(value)}.${hint}`;
}

/**
 * Warns once about each block, block property or effect that Minecraft does not have. It refuses
 * none of them, because a map or a save may hold names from a mod or from a newer release.
 */
export class NameChecker {
  readonly #log: (message: string) => void;
  readonly #warned = new Set<string>();
  /** This takes the place of the cache in `readBlock`, so a write still costs one look-up. */
  readonly #readState = memoized((state) => this.#checkBlock(readBlock(state)));

  constructor(log: (message: string) => void) {
    this.#log = log;
  }

  /** Works like `readBlock`, and also checks the block's names. */
  readBlock(input: BlockInput): Block {
    if (typeof input === 'string') return this.#readState(input);
    if (typeof input?.state === 'string' && input.data === undefined) {
      return this.#readState(input.state);
    }
    const block = readBlock(input);
    this.#readState(block.state);
    return block;
  }

  /** `type` includes its namespace. */
  checkEffect(type: string): void {
    this.#warn(findUnknownName('effect', type, effectIds));
  }

  #checkBlock(block: Block): Block {
    if (this.#warned.size >= MAX_WARNINGS) return block;
    const type = blockType(block);
    const unknownType = findUnknownName('block', type, blockTable);
    this.#warn(unknownType);
    if (unknownType) return block;
    for (const [name, value = ''] of Object.entries(blockProperties(block))) {
      // Most states are valid in the default release, so the other tables need not be loaded.
      const property = blockTable()
        .get(type)
        ?.properties.find((known) => known.name === name);
      if (!property?.values.includes(value)) this.#warn(findUnknownProperty(type, name, value));
    }
    return block;
  }

  #warn(message: string | undefined): void {
    if (!message || this.#warned.has(message) || this.#warned.size >= MAX_WARNINGS) return;
    this.#warned.add(message);
    this.#log(message);
  }
}
