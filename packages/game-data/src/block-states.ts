import { blockTable, type BlockFacts } from './blocks.js';
import { blockIn } from './substitutes.js';
import { MINECRAFT_VERSIONS, type MinecraftVersion } from './versions.js';

type Properties = Readonly<Record<string, string | undefined>>;

/** One state of a block, as one release has it. */
export interface ReleaseBlockState {
  readonly block: BlockFacts;
  /** The value of every property that the block has in that release. */
  readonly properties: Readonly<Record<string, string>>;
  readonly stateId: number;
}

/** Adds the properties that mean the same in another release, or on the block's substitute. */
function withEquivalents(type: string, given: Properties): Properties {
  if (type === 'minecraft:creaking_heart') {
    const state = given.creaking_heart_state ?? (given.active === 'true' ? 'awake' : 'uprooted');
    return { ...given, creaking_heart_state: state, active: String(state === 'awake') };
  }
  if (type === 'minecraft:leaf_litter') return { ...given, flower_amount: given.segment_amount };
  // An open trapdoor stands where the back of a shelf does.
  if (type.endsWith('_shelf')) return { ...given, open: 'true' };
  return given;
}

/** Uses the first valid value that the sources have for each property, or else the default. */
function stateOf(block: BlockFacts, sources: readonly Properties[]): ReleaseBlockState {
  const properties: Record<string, string> = {};
  let stateId = block.minStateId;
  let stride = 1;
  for (const { name, values } of [...block.properties].reverse()) {
    const indices = sources.map((source) => values.indexOf(source[name] ?? ''));
    const index =
      indices.find((candidate) => candidate >= 0) ??
      Math.floor((block.defaultStateId - block.minStateId) / stride) % values.length;
    properties[name] = values[index] as string;
    stateId += index * stride;
    stride *= values.length;
  }
  return { block, properties, stateId };
}

/**
 * Returns the defaults of the oldest release that has the block. Minecraft 26.1 turned the default
 * sign and banner around, and a stored sign must face the same way for every player.
 */
function defaultsOf(type: string): Properties {
  for (const version of MINECRAFT_VERSIONS) {
    const block = blockTable(version).get(type);
    if (block) return stateOf(block, []).properties;
  }
  return {};
}

/**
 * Returns the state that a release shows for a block, or undefined if no release has the type. A
 * missing or invalid property takes its default. A property that the shown block lacks is ignored.
 */
export function blockStateIn(
  type: string,
  properties: Properties,
  version: MinecraftVersion,
): ReleaseBlockState | undefined {
  const block = blockIn(type, version);
  return block && stateOf(block, [withEquivalents(type, properties), defaultsOf(type)]);
}
