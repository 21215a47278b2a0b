import { blockProperties, blockType } from '@arenakit/core';
import { expect, it } from 'vitest';
import { FACTS, gameData } from '@arenakit/test-support/script-api/facts';
import { bedrockItemType, javaItemType } from '../items/names.js';
import { openGame } from '../addon.fixture.js';
import { BlockPalette } from './palette.js';

async function open() {
  const game = openGame();
  await game.load();
  return { server: game.api.server, palette: new BlockPalette(game.api.server) };
}

/** minecraft-data's table from each of Java's block states to Bedrock's. */
const TABLE = Object.entries(gameData<Record<string, string>>('bedrock/1.26.0/blocksJ2B'));
const typeOf = (state: string): string => blockType({ state });
const statesIn = (state: string) =>
  Object.fromEntries([...state.matchAll(/([\w:]+)=(\w+)/g)].map(([, ...pair]) => pair));

it("finds each of Java's blocks", async () => {
  const { palette } = await open();
  const ids = new Map<string, Set<string>>();
  for (const [java, bedrock] of TABLE)
    ids.set(typeOf(java), (ids.get(typeOf(java)) ?? new Set<string>()).add(typeOf(bedrock)));
  const wrong = [...ids].filter(([java, wanted]) => {
    try {
      return !wanted.has(palette.permutationOf({ state: java }).type.id);
    } catch {
      return !wanted.has('minecraft:unknown');
    }
  });
  expect(wrong.map(([java]) => java)).toEqual([]);
});

it("finds the blocks of Java's newest release, and names the two that Bedrock lacks", async () => {
  const { palette } = await open();
  const names = gameData<{ name: string }[]>('pc/26.1/blocks').map(({ name }) => name);
  const errors = names.flatMap((name) => {
    try {
      palette.permutationOf({ state: `minecraft:${name}` });
      return [];
    } catch (error) {
      return [error.message];
    }
  });
  expect(errors).toEqual([
    'Bedrock has no block "minecraft:test_block".',
    'Bedrock has no block "minecraft:test_instance_block".',
  ]);
});

it.each([
  ['chain[axis=x]', 'chain[axis=x]'],
  ['iron_chain[axis=x]', 'chain[axis=x]'],
  ['copper_chest[facing=east]', 'copper_chest[facing=east]'],
  ['oak_shelf[facing=west]', 'oak_shelf[facing=west]'],
  ['creaking_heart[creaking_heart_state=awake]', 'creaking_heart[creaking_heart_state=awake]'],
])('reads %s back as %s', async (written, read) => {
  const { palette } = await open();
  const permutation = palette.permutationOf({ state: `minecraft:${written}` });
  expect(palette.stateOf(permutation)).toBe(`minecraft:${read}`);
});

it('takes a chain item under both of its names', async () => {
  const { server } = await open();
  expect(bedrockItemType(server, 'minecraft:chain')).toBe('minecraft:iron_chain');
  expect(bedrockItemType(server, 'minecraft:iron_chain')).toBe('minecraft:iron_chain');
});

it('turns and halves the usual building blocks as the table does', async () => {
  const { palette } = await open();
  const usual =
    /:(oak_(log|stairs|slab|door|trapdoor|fence_gate|sign|wall_sign)|cut_copper_slab|red_bed|ladder|chest|wall_torch|piston|observer|hopper|barrel|end_rod|sunflower|snow|wheat|candle)\[/;
  const compared =
    /direction|axis|half|upside|upper|hinge|head_piece|open_bit|height|growth|candles/;
  const rows = TABLE.filter(([java]) => usual.test(java));
  const wrong = rows.filter(([java, bedrock]) => {
    const found = palette.permutationOf({ state: java });
    const differs = ([name, value]: [string, unknown]) =>
      compared.test(name) && String(found.getAllStates()[name]) !== value;
    return found.type.id !== typeOf(bedrock) || Object.entries(statesIn(bedrock)).some(differs);
  });
  expect(rows.length).toBeGreaterThan(400);
  expect(wrong).toEqual([]);
});

it("writes back what it read, for every value of every state of Bedrock's blocks", async () => {
  const { server, palette } = await open();
  const wrong = Object.entries(FACTS.blocks).flatMap(([id, states]) => {
    const variants = Object.entries(states).flatMap(([name, values]) =>
      values.map((value) => ({ [name]: value })),
    );
    return [{}, ...variants].flatMap((variant) => {
      const original = server.BlockPermutation.resolve(id, variant);
      const state = palette.stateOf(original);
      const back = palette.permutationOf({ state });
      const same = JSON.stringify(back.getAllStates()) === JSON.stringify(original.getAllStates());
      return same && back.type.id === id ? [] : [`${id} as ${state}`];
    });
  });
  expect(wrong).toEqual([]);
});

it("reads a block in Java's words", async () => {
  const { palette } = await open();
  const state = palette.stateOf(
    palette.permutationOf({ state: 'minecraft:oak_door[facing=west,half=upper]' }),
  );
  expect([typeOf(state), blockProperties({ state })]).toEqual([
    'minecraft:oak_door',
    { facing: 'west', half: 'upper' },
  ]);
});

it("finds Java's items, but for those that Bedrock lacks", async () => {
  const { server } = await open();
  const names = gameData<{ name: string }[]>('pc/26.1/items').map(({ name }) => name);
  const found = names.map((name) => [name, bedrockItemType(server, `minecraft:${name}`)] as const);
  expect(found.filter(([, id]) => !id).map(([name]) => name)).toEqual([
    'furnace_minecart',
    'test_block',
    'test_instance_block',
    'spectral_arrow',
    'tipped_arrow',
    'knowledge_book',
    'debug_stick',
  ]);
  const changed = found.filter(([name, id]) => id && javaItemType(id) !== `minecraft:${name}`);
  expect(changed.filter(([name]) => !/_(bed|banner)$/.test(name))).toEqual([
    ['iron_chain', 'minecraft:iron_chain'],
  ]);
});
