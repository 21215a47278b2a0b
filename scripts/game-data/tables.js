// Says what packages/game-data takes from minecraft-data. The module of that package that reads a
// table also declares the type of its rows. Names are stored without `minecraft:`.
import { createRequire } from 'node:module';
import { bedrock, legacy } from './conversions.js';
import { registries } from './registries.js';
import { SharedValues } from './shared-values.js';

/** The Java Edition releases that get tables, from the oldest to the newest. */
export const VERSIONS = ['1.21.4', '1.21.11', '26.1'];

const WHOLE_CUBE = '[[0,0,0,1,1,1]]';

const namesOf = (entries) => entries.map(({ name }) => name);

/** Lists names so that each name's index is its id. */
function namesById(entries) {
  const misplaced = entries.find(({ id }, index) => id !== index);
  if (misplaced) throw new Error(`minecraft-data lists ${misplaced.name} out of the order of ids.`);
  return namesOf(entries);
}

function shapeOf({ blockCollisionShapes }, name) {
  const ids = [blockCollisionShapes.blocks[name]].flat();
  const boxesOfStates = ids.map((id) => blockCollisionShapes.shapes[id]);
  if (boxesOfStates.every((boxes) => boxes.length === 0)) return 'none';
  return boxesOfStates.every((boxes) => JSON.stringify(boxes) === WHOLE_CUBE) ? 'cube' : 'partial';
}

function propertiesOf({ states = [] }) {
  return states.map(({ name, values = ['true', 'false'] }) => ({ name, values }));
}

function miningOf(data, { hardness, material, harvestTools }) {
  return {
    hardness: hardness ?? -1,
    materials: material?.split(';') ?? [],
    harvestTools:
      harvestTools && Object.keys(harvestTools).map((id) => `minecraft:${data.items[id].name}`),
    shearsSpeed: data.materials[material]?.[data.itemsByName.shears.id] ?? 1,
  };
}

function blocks(data) {
  const properties = new SharedValues();
  const mining = new SharedValues();
  const rows = namesById(data.blocksArray).map((name, id) => {
    const block = data.blocksArray[id];
    return [
      name,
      block.minStateId,
      block.defaultState,
      shapeOf(data, name),
      properties.indexOf(propertiesOf(block)),
      mining.indexOf(miningOf(data, block)),
    ];
  });
  return { properties, mining, rows };
}

/** The 30,000 states of all blocks have only about 300 different collision shapes. */
function shapes({ blocksArray, blockCollisionShapes }) {
  const boxes = new SharedValues();
  const states = new SharedValues();
  const rows = blocksArray.map(({ name }) => {
    const ids = [blockCollisionShapes.blocks[name]].flat();
    return states.indexOf(ids.map((id) => boxes.indexOf(blockCollisionShapes.shapes[id])));
  });
  return { boxes, states, rows };
}

/** For 1.21.11, minecraft-data lists wrong saturations. No food has changed since 1.21.4. */
function saturationOf(food) {
  const minecraftData = createRequire(import.meta.url)('minecraft-data');
  return (minecraftData('1.21.4').foodsByName[food.name] ?? food).saturation;
}

/** minecraft-data lists a rare drop for these blocks as if it were the usual one. */
const RARELY_DROPPING = ['cherry_leaves', 'short_grass'];
/** minecraft-data gives a wrong lowest count for these blocks. */
const LOWEST_DROP_COUNTS = {
  cocoa: 1,
  copper_ore: 2,
  deepslate_copper_ore: 2,
  deepslate_lapis_ore: 4,
  deepslate_redstone_ore: 4,
  glowstone: 2,
  lapis_ore: 4,
  melon: 3,
  nether_gold_ore: 2,
  redstone_ore: 4,
  sea_lantern: 2,
};

/** Lists the blocks that do not drop themselves, each with its item and count, or with null. */
function drops({ blocksArray, blockLoot, items }) {
  const rows = {};
  for (const { name, drops } of blocksArray) {
    const item = items[drops[0]]?.name ?? 'air';
    // minecraft-data lists no drop for a bed, because only its head drops the item.
    if (item === name || name.endsWith('_bed')) continue;
    const loot = blockLoot[name]?.drops.find((drop) => drop.item === item);
    const count = LOWEST_DROP_COUNTS[name] ?? (loot?.stackSizeRange[0] || 1);
    rows[name] = item === 'air' || RARELY_DROPPING.includes(name) ? null : [item, count];
  }
  return rows;
}

function items(data) {
  return namesById(data.itemsArray).map((name, id) => {
    const row = [name, data.itemsArray[id].stackSize];
    // A bucket of fish is food only for animals.
    const food = name.endsWith('_bucket') ? undefined : data.foodsByName[name];
    return food ? [...row, food.foodPoints, saturationOf(food)] : row;
  });
}

/** minecraft-data spells an effect as `JumpBoost`, and Minecraft spells it as `jump_boost`. */
function effects(data) {
  return namesById(data.effectsArray).map((name) =>
    name === 'BadLuck' ? 'unluck' : name.replace(/\B[A-Z]/g, '_$&').toLowerCase(),
  );
}

function traits(data) {
  const table = registries(data);
  const keysOf = (registry) => table[registry].map(({ key }) => key.split(':')[1]);
  return {
    enchantments: keysOf('enchantment'),
    trimMaterials: keysOf('trim_material'),
    trimPatterns: keysOf('trim_pattern'),
  };
}

/** Keeps the names of all packets, and the layouts of those that a server sends. */
function protocols({ protocol: { types, ...states } }) {
  function packetsOf(direction) {
    const [ids, layouts] = direction.types.packet[1];
    const { mappings } = ids.type[1];
    const entries = Object.entries(mappings).map(([id, name]) => ({ id: Number(id), name }));
    // The ping of clients before 1.7 is listed as a packet, but it does not come in a frame.
    const framed = entries.filter(({ name }) => name !== 'legacy_server_list_ping');
    return namesById(framed).map((name) => [name, layouts.type[1].fields[name] ?? 'void']);
  }
  const descriptions = Object.entries(states).map(([state, { toServer, toClient }]) => {
    const incoming = packetsOf(toServer).map(([name]) => name);
    const ownTypes = { ...toClient.types, packet: undefined };
    return [state, { incoming, outgoing: packetsOf(toClient), types: ownTypes }];
  });
  return { types, states: Object.fromEntries(descriptions) };
}

/** Each function turns one release's data into one table. */
export const TABLES = {
  blocks,
  shapes,
  drops,
  resistances: ({ blocksArray }) => blocksArray.map(({ resistance }) => resistance),
  items,
  effects,
  registries,
  entities: (data) => namesById(data.entitiesArray),
  sounds: (data) => namesOf(data.soundsArray),
  traits,
  protocols,
  legacy,
  bedrock,
};

/** No client needs these tables, so they are made for the newest release alone. */
export const NEWEST_ONLY = ['bedrock', 'legacy', 'drops', 'resistances', 'shapes'];
