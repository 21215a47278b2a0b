import { build } from 'esbuild';
import minecraftData from 'minecraft-data';
import { describe, expect, it } from 'vitest';
import * as facts from './index.js';

const namespaced = ({ name }) => `minecraft:${name}`;

describe.each(Object.keys(facts.PROTOCOL_NUMBERS))('the tables of %s', (version) => {
  const source = minecraftData(version);

  it("have each block's id, states and hardness", () => {
    const rows = Array.from(facts.blockTable(version), ([type, block]) => {
      const states = block.properties.reduce((count, { values }) => count * values.length, 1);
      const maxStateId = block.minStateId + states - 1;
      return [type, block.id, block.defaultStateId, maxStateId, block.mining.hardness];
    });
    expect(rows).toEqual(
      source.blocksArray.map((block) => {
        const { id, defaultState, maxStateId, hardness } = block;
        return [namespaced(block), id, defaultState, maxStateId, hardness];
      }),
    );
  });

  it('have each item and food, and air only by its id', () => {
    const items = facts.itemTable(version);
    expect(Array.from(items, ([type, { id, stackSize }]) => [type, id, stackSize])).toEqual(
      source.itemsArray.slice(1).map((item) => [namespaced(item), item.id, item.stackSize]),
    );
    const edible = source.foodsArray.filter(({ name }) => !name.endsWith('_bucket'));
    const foods = [...items.values()].filter(({ foodPoints }) => foodPoints !== undefined);
    expect(Object.fromEntries(foods.map(({ name, foodPoints }) => [name, foodPoints]))).toEqual(
      Object.fromEntries(edible.map(({ name, foodPoints }) => [name, foodPoints])),
    );
    expect(facts.itemsById(version)[0].name).toBe('air');
  });

  it('have each sound, entity and effect', () => {
    expect([...facts.soundNames(version)]).toEqual(source.soundsArray.map(namespaced));
    expect([...facts.entityIds(version)]).toEqual(
      source.entitiesArray.map((entity) => [namespaced(entity), entity.id]),
    );
    const effects = facts.effectIds(version);
    expect(effects.size).toBe(source.effectsArray.length);
    expect(effects.get('minecraft:jump_boost')).toBe(source.effectsByName.JumpBoost.id);
    expect(effects.get('minecraft:unluck')).toBe(26);
  });

  it('are built once', () => {
    expect(facts.blockTable(version)).toBe(facts.blockTable(version));
  });
});

it.each([
  ['stone', 'cube', false],
  ['oak_slab', 'partial', false],
  ['snow', 'partial', false],
  ['potted_fern', 'partial', false],
  ['red_carpet', 'partial', true],
  ['ladder', 'partial', true],
  ['poppy', 'none', true],
  ['water', 'none', true],
  ['copper_torch', 'none', true],
  ['chain', 'partial', false],
  ['tin_torch', undefined, true],
  ['gizmo', undefined, false],
])('%s has the shape %s, and is passable: %s', (name, shape, passable) => {
  expect(facts.blockFacts(`minecraft:${name}`)?.shape).toBe(shape);
  expect(facts.isPassable(`minecraft:${name}`)).toBe(passable);
});

it('knows every block with an upper half as tall, except a crop that starts short', () => {
  const differing = [...facts.blockTable()].filter(([type, { properties }]) => {
    const hasUpperHalf = properties.some(({ values }) => values.includes('upper'));
    return hasUpperHalf !== facts.isTwoBlocksTall(type);
  });
  expect(differing.map(([type]) => type)).toEqual(['minecraft:pitcher_crop']);
});

it('leaves the tables that a bundle does not use out of it, and keeps the credit', async () => {
  const { outputFiles } = await build({
    stdin: { contents: "export { effectIds } from './index.ts';", resolveDir: import.meta.dirname },
    bundle: true,
    format: 'esm',
    write: false,
  });
  const [{ text }] = outputFiles;
  expect(text).toContain('jump_boost');
  expect(text).toContain('Data from minecraft-data');
  expect(text).not.toMatch(/oak_stairs|block\.anvil/);
});
