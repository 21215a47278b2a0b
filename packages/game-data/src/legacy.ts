// Before Minecraft 1.13, a block or an item was a number, its id, with a second number, its data.
// The functions here return the names of 1.13, so `currentName` must follow.
import { LEGACY_JSON } from './generated/legacy.js';
import { lazyTable, withNamespace } from './lazy-table.js';
import { POTIONS } from './potions.js';

type Table<Value> = Readonly<Record<string, Value | undefined>>;

interface StoredLegacy {
  /** Both are keyed by `id:data`. */
  readonly blocks: Table<string>;
  readonly items: Table<string>;
  /** Since 1.8, items are saved with a name in place of their id. */
  readonly itemIds: Table<number>;
  readonly enchantments: Table<string>;
}

const legacyTable = /* @__PURE__ */ lazyTable(() => JSON.parse(LEGACY_JSON) as StoredLegacy);

/** Data that a block never had counts as the block's first state, as it does in Minecraft. */
function lookUp(table: Table<string>, id: number, data: number): string | undefined {
  let found = table[`${id}:${data}`];
  for (let other = 0; found === undefined && other < 16; other++) found = table[`${id}:${other}`];
  return found && withNamespace(found);
}

/** Returns the state of a block, or undefined if Minecraft never had the id. */
export function legacyBlockState(id: number, data: number): string | undefined {
  return lookUp(legacyTable().blocks, id, data);
}

/** Returns the name of an enchantment, such as `minecraft:sharpness` for 16. */
export function legacyEnchantment(id: number): string | undefined {
  const name = legacyTable().enchantments[id];
  return name && withNamespace(name);
}

const POTION = 373;
const SPAWN_EGG = 383;
const SPLASH_BIT = 0x4000;

/** A potion's effect by the low four bits of its data. */
const POTION_EFFECTS = `- regeneration swiftness fire_resistance poison healing night_vision -
weakness strength slowness leaping harming water_breathing invisibility -`.split(/\s/);
const PLAIN_POTIONS: Table<string> = {
  16: 'awkward',
  32: 'thick',
  64: 'mundane',
  80: 'awkward',
  96: 'thick',
};

function potionOf(data: number): string {
  const effect = POTION_EFFECTS[data & 15] ?? '';
  const exists = (name: string): boolean => POTIONS.includes(withNamespace(name));
  if (!exists(effect)) return PLAIN_POTIONS[data & 127] ?? 'water';
  // Slowness got its strong form only after 1.13.
  const strong = (data & 32) !== 0 && effect !== 'slowness' && exists(`strong_${effect}`);
  const long = (data & 64) !== 0 && exists(`long_${effect}`);
  if (strong === long) return effect;
  return `${strong ? 'strong' : 'long'}_${effect}`;
}

/** In Minecraft 1.8, the data of a spawn egg is the number of its mob. */
const EGG_MOBS: Table<string> = {
  50: 'creeper',
  51: 'skeleton',
  52: 'spider',
  54: 'zombie',
  55: 'slime',
  56: 'ghast',
  57: 'zombie_pigman',
  58: 'enderman',
  59: 'cave_spider',
  60: 'silverfish',
  61: 'blaze',
  62: 'magma_cube',
  65: 'bat',
  66: 'witch',
  67: 'endermite',
  68: 'guardian',
  90: 'pig',
  91: 'sheep',
  92: 'cow',
  93: 'chicken',
  94: 'squid',
  95: 'wolf',
  96: 'mooshroom',
  98: 'ocelot',
  100: 'horse',
  101: 'rabbit',
  120: 'villager',
};

interface LegacyItem {
  readonly type: string;
  readonly potion?: string;
  /** True if the data did not choose the type. It is then the wear of a tool, or a map's number. */
  readonly hasUnusedData?: boolean;
}

/** Takes an item's id or its old name. Returns undefined if Minecraft never had the item. */
export function legacyItem(name: string | number, data: number): LegacyItem | undefined {
  const { items, itemIds } = legacyTable();
  const id = typeof name === 'number' ? name : itemIds[name.replace(/^minecraft:/, '')];
  if (typeof id !== 'number') return undefined;
  if (id === POTION) {
    const type = data & SPLASH_BIT ? 'minecraft:splash_potion' : 'minecraft:potion';
    return { type, potion: withNamespace(potionOf(data)) };
  }
  const mob = id === SPAWN_EGG ? EGG_MOBS[data] : undefined;
  if (mob) return { type: withNamespace(`${mob}_spawn_egg`) };
  const type = lookUp(items, id, data);
  if (type === undefined) return undefined;
  return { type, hasUnusedData: data !== 0 && items[`${id}:${data}`] === undefined };
}
