import { BEDROCK_JSON } from './generated/bedrock.js';
import { lazyTable, withNamespace } from './lazy-table.js';

/** Bedrock's states and Java's properties, each as a list such as `a=1,b=2`. */
type Variant = readonly [states: string, properties: string];

interface StoredBedrock {
  /** For each Bedrock name, the Java types that it stands for, with indexes into `variants`. */
  readonly blocks: Readonly<Record<string, Readonly<Record<string, number>>>>;
  readonly variants: readonly (readonly Variant[])[];
  readonly enchantments: Readonly<Record<number, string | undefined>>;
}

const bedrockTable = /* @__PURE__ */ lazyTable(() => JSON.parse(BEDROCK_JSON) as StoredBedrock);

const shortName = (name: string): string => name.replace(/^minecraft:/, '');

/**
 * Returns the Java Edition's state for a block of the Bedrock Edition, or undefined if the table
 * lacks the name. Properties that Bedrock does not store, such as a fence's sides, are left out.
 */
export function bedrockBlockState(
  name: string,
  states: Readonly<Record<string, unknown>>,
): string | undefined {
  const { blocks, variants } = bedrockTable();
  if (!Object.hasOwn(blocks, shortName(name))) return undefined;
  const given = new Set(
    Object.entries(states).map(([key, value]) => `${shortName(key)}=${String(value)}`),
  );
  // Releases differ in the states that a block has, so the closest variant is used.
  let best = { score: -Infinity, state: '' };
  for (const [type, index] of Object.entries(blocks[shortName(name)] ?? {})) {
    for (const [wanted, properties] of variants[index] ?? []) {
      const pairs = wanted === '' ? [] : wanted.split(',');
      const score = pairs.reduce((sum, pair) => sum + (given.has(pair) ? 10 : -1), 0);
      if (score > best.score) best = { score, state: properties ? `${type}[${properties}]` : type };
    }
  }
  return withNamespace(best.state);
}

/** Bedrock numbers its enchantments differently from the old Java Edition. */
export function bedrockEnchantment(id: number): string | undefined {
  const name = bedrockTable().enchantments[id];
  return name && withNamespace(name);
}
