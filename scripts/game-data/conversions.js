// The tables that convert the blocks and items of other editions of Minecraft: the Java Edition
// before 1.13, and the Bedrock Edition.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { SharedValues } from './shared-values.js';

const require = createRequire(import.meta.url);

function readData(path) {
  const file = require.resolve(`minecraft-data/minecraft-data/data/${path}.json`);
  return JSON.parse(readFileSync(file, 'utf8').replaceAll('minecraft:', ''));
}

function splitState(state) {
  const [name, list] = state.split(/[[\]]/);
  return [name, list ? list.split(',') : []];
}

const namesByNumber = (entries) => Object.fromEntries(entries.map(({ id, name }) => [id, name]));

/** The facing of a lever by the low three bits of its data, where it is not on a wall. */
const LEVER_FACINGS = { 0: 'west', 5: 'north', 6: 'west', 7: 'north' };

/** Returns the properties in which minecraft-data differs from Minecraft's own conversion. */
function corrections(name, data, properties) {
  if (name.endsWith('_stairs')) return { shape: 'straight' };
  if (name.endsWith('_wood')) return { axis: 'y' };
  if (name.endsWith('_trapdoor')) return { powered: false };
  if (name.endsWith('_button') && properties.face !== 'wall') return { facing: 'north' };
  if (name === 'lever') return { facing: LEVER_FACINGS[data & 7] ?? properties.facing };
  if (name === 'comparator') return { powered: data >= 8 };
  if (name === 'note_block') return { instrument: 'harp', note: 0, powered: false };
  return {};
}

/** Lists blocks and items by `id:data`, with the names of Minecraft 1.13. */
export function legacy() {
  const { blocks, items } = readData('pc/common/legacy');
  const holdsWater = readData('pc/1.13.2/blocks')
    .filter(({ states }) => states?.some(({ name }) => name === 'waterlogged'))
    .map(({ name }) => name);
  const corrected = Object.entries(blocks).map(([key, state]) => {
    const [name, pairs] = splitState(state);
    const properties = Object.fromEntries(pairs.map((pair) => pair.split('=')));
    Object.assign(properties, corrections(name, Number(key.split(':')[1]), properties));
    if (holdsWater.includes(name)) properties.waterlogged = false;
    const list = Object.entries(properties).map((pair) => pair.join('='));
    return [key, list.length > 0 ? `${name}[${list.sort().join()}]` : name];
  });
  const numbered = [...readData('pc/1.12/blocks'), ...readData('pc/1.12/items')];
  return {
    blocks: Object.fromEntries(corrected),
    items,
    itemIds: Object.fromEntries(numbered.map(({ id, name }) => [name, id])),
    enchantments: namesByNumber(readData('pc/1.12/enchantments')),
  };
}

/** A wall's shape is worked out from its neighbours, and the other states do not show. */
const IGNORED_STATES = /^(wall_connection|wall_post|update_bit|no_drop_bit|deprecated)/;

/**
 * Several Java states can have the same Bedrock state. This maps each Bedrock state to the first of
 * their types, with the properties that all the states of that type share.
 */
function invert(javaToBedrock) {
  const found = new Map();
  for (const [java, bedrock] of Object.entries(javaToBedrock)) {
    const [type, properties] = splitState(java);
    const [name, pairs] = splitState(bedrock.replace(/=true/g, '=1').replace(/=false/g, '=0'));
    // minecraft-data uses this name for the Java blocks that Bedrock lacks.
    if (name === 'unknown') continue;
    const states = pairs.filter((pair) => !IGNORED_STATES.test(pair)).sort();
    const key = `${name}[${states.join()}]`;
    const row = found.get(key) ?? { name, states, type, properties };
    if (row.type === type) row.properties = row.properties.filter((p) => properties.includes(p));
    found.set(key, row);
  }
  return found;
}

/** Bedrock renamed and split many blocks, so the table has the states of every release. */
export function bedrock() {
  const releases = Object.values(readData('dataPaths').bedrock);
  const folders = new Set(releases.flatMap(({ blocksJ2B }) => blocksJ2B ?? []));
  // A newer release replaces the row of an older one.
  const rows = new Map([...folders].flatMap((at) => [...invert(readData(`${at}/blocksJ2B`))]));
  const byName = {};
  for (const { name, states, type, properties } of rows.values()) {
    ((byName[name] ??= {})[type] ??= []).push([states.join(), properties.join()]);
  }
  const variants = new SharedValues();
  for (const types of Object.values(byName)) {
    for (const type of Object.keys(types)) types[type] = variants.indexOf(types[type]);
  }
  const enchantments = namesByNumber(readData('bedrock/1.19.1/enchantments'));
  return { blocks: byName, variants, enchantments };
}
