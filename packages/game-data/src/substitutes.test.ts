import minecraftData from 'minecraft-data';
import { describe, expect, it } from 'vitest';
import {
  blockIn,
  blockStateIn,
  blockTable,
  digTicks,
  isClimbable,
  isKnownName,
  itemIn,
  itemTable,
  MINECRAFT_VERSIONS,
  soundIn,
  soundNames,
} from './index.js';

const PAIRS = MINECRAFT_VERSIONS.flatMap((from) =>
  MINECRAFT_VERSIONS.filter((to) => to !== from).map((to) => [from, to]),
);

/** No older block has exactly the collision of these blocks. */
const NEAR_COLLISION = /_shelf$|copper_golem_statue$|dried_ghast$/;
const WORN_OR_HELD = /_(helmet|chestplate|leggings|boots|sword|shovel|pickaxe|axe|hoe|spawn_egg)$/;

function allStates({ properties }) {
  return properties.reduce(
    (states, { name, values }) =>
      states.flatMap((state) => values.map((value) => ({ ...state, [name]: value }))),
    [{}],
  );
}

function boxesOf(version, { block, stateId }) {
  const { blocks, shapes } = minecraftData(version).blockCollisionShapes;
  const ids = blocks[block.name];
  return shapes[Array.isArray(ids) ? ids[stateId - block.minStateId] : ids];
}

/** Returns the smallest box that contains all the boxes. */
const outline = (boxes) =>
  [0, 1, 2, 3, 4, 5].map((side) =>
    Math[side < 3 ? 'min' : 'max'](...boxes.map((box) => box[side])),
  );

describe.each(PAIRS)('the content of %s, shown in %s', (from, to) => {
  const lacking = (table) => [...table(from)].filter(([type]) => !table(to).has(type));

  it('has a block for every block, which is the same block where that exists', () => {
    const wrong = [...blockTable(from).keys()].filter((type) => {
      const shown = blockIn(type, to);
      return !shown || shown !== (blockTable(to).get(type) ?? shown);
    });
    expect(wrong).toEqual([]);
  });

  it('has substitutes that collide alike in every state, and keep the shared properties', () => {
    for (const [type, block] of lacking(blockTable)) {
      for (const properties of allStates(block)) {
        const shown = blockStateIn(type, properties, to);
        const real = boxesOf(from, blockStateIn(type, properties, from));
        if (NEAR_COLLISION.test(type)) {
          const sides = outline(boxesOf(to, shown));
          const gaps = outline(real).map((side, index) => Math.abs(side - sides[index]));
          expect(Math.max(...gaps), type).toBeLessThanOrEqual(2 / 16);
        } else {
          expect(boxesOf(to, shown), type).toEqual(real);
        }
        for (const { name, values } of shown.block.properties) {
          if (values.includes(properties[name])) {
            expect(shown.properties[name], type).toBe(properties[name]);
          }
        }
        expect(isClimbable(`minecraft:${shown.block.name}`), type).toBe(isClimbable(type));
        expect(shown.block.mining.hardness < 0, type).toBe(block.mining.hardness < 0);
      }
    }
  });

  it('has an item for every item, which stacks, is worn and is placed alike', () => {
    const traits = ({ name, stackSize, foodPoints }, version) => ({
      stackSize,
      foodPoints,
      use: WORN_OR_HELD.exec(name.replace(/_spear$/, '_sword'))?.[1],
      places: blockTable(version).has(`minecraft:${name}`) && blockIn(`minecraft:${name}`, to).name,
    });
    for (const [type, item] of lacking(itemTable)) {
      expect(itemIn(type, to), type).toBeDefined();
      expect(traits(itemIn(type, to), to), type).toEqual(traits(item, from));
    }
  });

  it('is still known by name', () => {
    for (const table of [blockTable, itemTable, soundNames]) {
      expect([...table(from).keys()].filter((name) => !isKnownName(table, name))).toEqual([]);
    }
  });
});

it.each(MINECRAFT_VERSIONS)("counts through %s's state ids in order", (version) => {
  const ids = [...blockTable(version)].flatMap(([type, block]) =>
    allStates(block).map((properties) => blockStateIn(type, properties, version).stateId),
  );
  expect(ids).toHaveLength(minecraftData(version).blocksArray.at(-1).maxStateId + 1);
  expect(ids.filter((id, index) => id !== index)).toEqual([]);
});

it.each([
  ['waxed_copper_chest', { type: 'left' }, '1.21.4', 'chest', { type: 'left' }],
  ['copper_bars', { east: 'true' }, '1.21.4', 'iron_bars', { east: 'true' }],
  ['copper_chain', { axis: 'x' }, '1.21.4', 'chain', { axis: 'x' }],
  ['chain', { axis: 'z' }, '26.1', 'iron_chain', { axis: 'z' }],
  ['leaf_litter', { segment_amount: '3' }, '1.21.4', 'pink_petals', { flower_amount: '3' }],
  ['potted_golden_dandelion', {}, '1.21.11', 'potted_dandelion', {}],
  ['note_block', { instrument: 'trumpet' }, '1.21.11', 'note_block', { instrument: 'harp' }],
  [
    'creaking_heart',
    { active: 'true' },
    '26.1',
    'creaking_heart',
    { creaking_heart_state: 'awake' },
  ],
  [
    'creaking_heart',
    { creaking_heart_state: 'awake' },
    '1.21.4',
    'creaking_heart',
    { active: 'true' },
  ],
  ['oak_sign', {}, '26.1', 'oak_sign', { rotation: '0' }],
  ['red_banner', { rotation: '99' }, '26.1', 'red_banner', { rotation: '0' }],
])('shows the block %s %o in %s as %s %o', (name, given, version, shown, properties) => {
  expect(blockStateIn(`minecraft:${name}`, given, version)).toMatchObject({
    block: { name: shown },
    properties,
  });
});

it.each([
  ['iron_spear', '1.21.4', 'iron_sword'],
  ['copper_spear', '1.21.4', 'stone_sword'],
  ['copper_spear', '1.21.11', 'copper_spear'],
  ['netherite_nautilus_armor', '1.21.4', 'diamond_horse_armor'],
  ['chain', '26.1', 'iron_chain'],
])('shows the item %s in %s as %s', (name, version, shown) => {
  expect(itemIn(`minecraft:${name}`, version).name).toBe(shown);
});

it('has no substitute for a name that no release has', () => {
  expect(blockIn('minecraft:tin_shelf', '1.21.4')).toBeUndefined();
  expect(blockIn('mod:oak_shelf', '1.21.4')).toBeUndefined();
  expect(itemIn('minecraft:music_disc_gizmo', '1.21.4')).toBeUndefined();
  expect(isKnownName(itemTable, 'minecraft:tin_spear')).toBe(false);
});

it('plays a renamed sound under the name that the release has', () => {
  const old = 'minecraft:entity.leash_knot.break';
  expect(soundIn(old, '26.1')).toBe('minecraft:item.lead.break');
  expect(soundIn('minecraft:item.lead.break', '1.21.4')).toBe(old);
  expect(soundIn('pack:horn', '26.1')).toBe('pack:horn');
});

it.each([
  ['stone', 'copper_pickaxe', '26.1', 9],
  ['stone', 'copper_pickaxe', '1.21.4', 12],
  ['copper_chest', 'iron_axe', '26.1', 300],
  ['copper_chest', 'iron_axe', '1.21.4', 13],
  ['chain', 'iron_pickaxe', '26.1', 25],
  ['bamboo', 'wooden_sword', '26.1', 0],
])('digs %s with %s in the time that %s calculates: %d ticks', (block, tool, version, ticks) => {
  const miner = { heldItem: { type: `minecraft:${tool}` }, effects: [] };
  expect(digTicks(`minecraft:${block}`, miner, version)).toBe(ticks);
});
