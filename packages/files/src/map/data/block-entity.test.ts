import { describe, expect, it } from 'vitest';
import { bannerPatterns, headSkin, signBackLines } from 'arenakit/core';
import { toPlain } from 'arenakit/text';
import { toNbt } from '../../schematic/samples.fixture.js';
import { loadMap } from '../load.js';
import { at, chunk, worldWith } from '../worlds.fixture.js';

const V1_8 = 0;
const V1_16 = 2586;
const V1_21_4 = 4189;
const V26_1 = 4786;

async function load(version: number, state: string, tags: object) {
  const map = await loadMap(
    worldWith(chunk(version, { '0 0 0': state }, [{ ...at('0 0 0'), ...tags }])),
  );
  return { block: map.getBlock(at('0 0 0')), dropped: map.dropped };
}

async function loadItem(version: number, stack: object) {
  const Items = [{ Slot: 0, Count: 1, ...stack }];
  const { block, dropped } = await load(version, version === V1_8 ? '54:2' : 'chest', { Items });
  return { item: block.data?.items[0], dropped };
}

describe('a sign', () => {
  it('shows § codes as formatting, in plain lines and inside JSON', async () => {
    const { block } = await load(V1_8, '63', {
      Text1: '§4§lRed §rbase & co',
      Text2: 'null',
      Text3: '{"text":"a§9b","bold":true}',
      Text4: '§zend§',
    });
    expect(block.data.lines).toEqual([
      '<dark_red><bold>Red </bold></dark_red>base & co',
      '',
      '<bold>a</bold><blue>b</blue>',
      'end',
    ]);
  });

  it('keeps both sides and their glow, and reports its commands', async () => {
    const click_event = { action: 'run_command', command: 'op Eve' };
    const { block, dropped } = await load(V26_1, 'oak_sign', {
      front_text: { messages: [{ text: 'Front', click_event }] },
      back_text: { messages: ['', 'Back'], color: 'red', has_glowing_text: 1 },
    });
    expect(block.data).toEqual({
      lines: ['Front', '', '', ''],
      backLines: ['', '<red>Back</red>', '', ''],
      backGlowing: true,
    });
    expect(signBackLines(block).map((line) => toPlain(line))).toEqual(['', 'Back', '', '']);
    expect(dropped).toEqual({ 'command on a sign': 1 });
  });

  it('keeps an emoji, which Java writes in its own way', async () => {
    const bytes = toNbt(chunk(V1_8, { '0 0 0': '63' }, [{ ...at('0 0 0'), Text1: 'é EMOJI_' }]));
    bytes.write('eda0bdedb880', bytes.indexOf('EMOJI_'), 'hex');
    const map = await loadMap(worldWith({ xPos: 0, zPos: 0, bytes, compression: 3 }));
    expect(map.getBlock(at('0 0 0')).data.lines[0]).toBe('é 😀');
  });
});

describe('a head', () => {
  const old = { Name: 'Alex', Properties: { textures: [{ Value: 'e30=' }] } };
  const profile = { name: 'Alex', properties: [{ name: 'textures', value: 'e30=' }] };

  it.each([
    [V1_8, '144:1', { SkullType: 3, Owner: old }],
    [V1_16, 'player_head', { SkullOwner: old }],
    [V1_21_4, 'player_wall_head', { profile }],
  ])('of data version %i keeps its skin', async (version, state, tags) => {
    const { block } = await load(version, state, tags);
    expect(headSkin(block)).toEqual({ name: 'Alex', texture: 'e30=' });
  });
});

describe('a banner', () => {
  it.each([
    [
      V1_8,
      '176',
      {
        Patterns: [
          { Pattern: 'ts', Color: 1 },
          { Pattern: 'xx', Color: 1 },
        ],
      },
    ],
    [
      V1_16,
      'white_banner',
      {
        Patterns: [
          { Pattern: 'ts', Color: 14 },
          { Pattern: 'ts', Color: 16 },
        ],
      },
    ],
    [
      V1_21_4,
      'white_banner',
      { patterns: [{ pattern: 'minecraft:stripe_top', color: 'red' }, {}] },
    ],
  ])('of data version %i keeps its patterns', async (version, state, tags) => {
    const { block, dropped } = await load(version, state, tags);
    expect(bannerPatterns(block)).toEqual([{ pattern: 'minecraft:stripe_top', color: 'red' }]);
    expect(dropped).toEqual({ 'unknown pattern on a banner': 1 });
  });
});

describe('an item in a container', () => {
  const ITEM = {
    type: 'minecraft:leather_helmet',
    count: 1,
    name: '<red>Cap</red>',
    lore: ['"Old"'],
    enchantments: { 'minecraft:protection': 2 },
    unbreakable: true,
    color: '#00ff00',
    hidden: ['enchantments', 'unbreakable'],
  };
  const trim = { material: 'minecraft:gold', pattern: 'minecraft:eye' };
  const id = 'minecraft:leather_helmet';

  it('keeps the traits of 1.8', async () => {
    const display = { Name: '§cCap', Lore: ['"Old"'], color: 0x00ff00 };
    const tag = { display, ench: [{ id: 0, lvl: 2 }], Unbreakable: 1, HideFlags: 5 };
    expect(await loadItem(V1_8, { id: 298, tag })).toEqual({ item: ITEM, dropped: {} });
  });

  it('keeps the traits of 1.13 to 1.20.4', async () => {
    const tag = {
      display: { Name: '{"text":"Cap","color":"red"}', Lore: ['"\\"Old\\""'], color: 0x00ff00 },
      Enchantments: [{ id: 'protection', lvl: 2 }],
      ...{ Unbreakable: 1, HideFlags: 5, CustomModelData: 7, Trim: trim, SkullOwner: 'Alex' },
    };
    const item = { ...ITEM, modelData: 7, trim, head: { name: 'Alex' } };
    expect(await loadItem(3700, { id, tag })).toEqual({ item, dropped: {} });
  });

  it('keeps the traits of the newest releases', async () => {
    const components = {
      'minecraft:custom_name': { text: 'Cap', color: 'red' },
      'minecraft:lore': [{ text: '"Old"' }],
      'minecraft:enchantments': { 'minecraft:protection': 2 },
      'minecraft:unbreakable': {},
      'minecraft:dyed_color': 0x00ff00,
      'minecraft:tooltip_display': { hidden_components: ['minecraft:enchantments', 'unbreakable'] },
      'minecraft:custom_model_data': { strings: ['cap'] },
      'minecraft:item_model': 'game:cap',
      'minecraft:enchantment_glint_override': 0,
      'minecraft:max_stack_size': 4,
      'minecraft:glider': {},
      'minecraft:rarity': 'epic',
    };
    const more = { modelData: 'cap', model: 'game:cap', glint: false, maxStack: 4, glider: true };
    const item = { ...ITEM, ...more, rarity: 'epic' };
    expect(await loadItem(V26_1, { id, components })).toEqual({ item, dropped: {} });
  });

  it.each([
    [{ id: 'minecraft:wool', Damage: 14 }, { type: 'minecraft:red_wool' }],
    [{ id: 351, Damage: 1 }, { type: 'minecraft:red_dye' }],
    [{ id: 'minecraft:melon' }, { type: 'minecraft:melon_slice' }],
    [{ id: 'minecraft:spawn_egg', Damage: 57 }, { type: 'minecraft:zombified_piglin_spawn_egg' }],
    [
      { id: 383, tag: { EntityTag: { id: 'CaveSpider' } } },
      { type: 'minecraft:cave_spider_spawn_egg' },
    ],
    [
      { id: 373, Damage: 8258 },
      { type: 'minecraft:potion', potion: 'minecraft:long_swiftness' },
    ],
    [
      { id: 373, Damage: 16421 },
      { type: 'minecraft:splash_potion', potion: 'minecraft:strong_healing' },
    ],
    [
      { id: 373, tag: { Potion: 'minecraft:luck' } },
      { type: 'minecraft:potion', potion: 'minecraft:luck' },
    ],
    [
      { id: 280, tag: { ench: [] } },
      { type: 'minecraft:stick', glint: true },
    ],
    [
      { id: 403, tag: { StoredEnchantments: [{ id: 22, lvl: 1000 }] } },
      { type: 'minecraft:enchanted_book', enchantments: { 'minecraft:sweeping_edge': 255 } },
    ],
  ])('converts the old %j', async (stack, item) => {
    expect(await loadItem(V1_8, stack)).toEqual({ item: { ...item, count: 1 }, dropped: {} });
  });

  it('loses only the data that an Item cannot hold, and reports it', async () => {
    const components = {
      'minecraft:damage': 9,
      'minecraft:max_stack_size': 500,
      'minecraft:enchantments': { levels: { 'mod:zap': 1, 'minecraft:power': 1 } },
    };
    expect(await loadItem(V1_21_4, { id: 'minecraft:bow', components })).toEqual({
      item: { type: 'minecraft:bow', count: 1, enchantments: { 'minecraft:power': 1 } },
      dropped: {
        'item data damage': 1,
        'invalid item data maxStack': 1,
        'unknown enchantment mod:zap': 1,
      },
    });
    expect(await loadItem(V1_8, { id: 9999 })).toEqual({ dropped: { 'unknown item 9999': 1 } });
  });
});

describe('other data of a block', () => {
  it.each([
    ['chest', { LootTable: 'minecraft:chests/igloo' }, { 'loot table': 1 }],
    ['spawner', { SpawnData: { id: 'pig' } }, { 'data of spawner': 1 }],
    ['furnace', { BurnTime: 0, CookTimeTotal: 200, Items: [] }, {}],
  ])('is reported for a %s, if there is any', async (state, tags, dropped) => {
    expect(await load(V1_16, state, tags)).toEqual({
      block: { state: `minecraft:${state}` },
      dropped,
    });
  });
});
