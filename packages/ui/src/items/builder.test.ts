import { literal } from 'arenakit/text';
import { item } from 'arenakit/ui';
import { describe, expect, it } from 'vitest';
import { scene } from '../scene.fixture.js';

describe('the item builder', () => {
  it('sets every trait, and all of them survive a round and a restart', async () => {
    const { server, ann, join } = await scene();
    const built = item('stone')
      .type('leather_chestplate')
      .amount(2)
      .name('<gold>Coat')
      .lore('Warm')
      .lore('<red>Dry')
      .enchant('protection')
      .enchant('protection', 2)
      .glint(false)
      .unbreakable()
      .modelData(7)
      .model('game:coat')
      .hide('trim', 'attributes')
      .tag('owner', { id: 3 })
      .maxStack(4)
      .trim('gold', 'coast')
      .color('#FF8800')
      .potion('swiftness')
      .glider()
      .rarity('epic')
      .build();
    expect(built).toEqual({
      type: 'minecraft:leather_chestplate',
      count: 2,
      name: '<gold>Coat',
      lore: ['Warm', '<red>Dry'],
      enchantments: { 'minecraft:protection': 2 },
      glint: false,
      unbreakable: true,
      modelData: 7,
      model: 'game:coat',
      hidden: ['attributes', 'trim'],
      data: { owner: { id: 3 } },
      maxStack: 4,
      color: '#ff8800',
      glider: true,
      trim: { material: 'minecraft:gold', pattern: 'minecraft:coast' },
      potion: 'minecraft:swiftness',
      rarity: 'epic',
    });
    ann.give(built);
    await join(ann);
    const next = await server.crash();
    expect((await next.connect('Ann')).heldItem).toEqual(built);
  });

  it('makes heads of a player, a name or a texture', async () => {
    const { ann } = await scene();
    const heads = [ann, 'Bob', { texture: 'e30=' }].map((owner) =>
      item('stone').head(owner).build(),
    );
    expect(heads.map(({ type, head }) => [type.slice(10), head])).toEqual([
      ['player_head', { name: 'Ann' }],
      ['player_head', { name: 'Bob' }],
      ['player_head', { texture: 'e30=' }],
    ]);
  });

  it('leaves a shared builder as it was', () => {
    const sword = item('iron_sword');
    sword.name('Other').enchant('sharpness');
    expect(sword.build()).toEqual({ type: 'minecraft:iron_sword', count: 1 });
  });

  it("speaks the viewer's language, and keeps values and literals as text", async () => {
    const { t, ann, bob } = await scene();
    const card = item('paper')
      .name(t('hello', { name: '<red>' }))
      .lore(literal('<b>'));
    expect([card.build(ann).name, card.build(bob).name]).toEqual([
      'Hello \\<red>',
      'Hallo \\<red>',
    ]);
    expect(card.build('de').lore).toEqual(['\\<b>']);
  });

  it('breaks lore at line breaks, keeping the style', () => {
    const { lore } = item('paper').lore('<red>a\nb').build();
    expect(lore).toEqual(['<red>a</red>', '<red>b</red>']);
  });

  it.each([
    [() => item('stone').amount(0), /count is 0/],
    [() => item('stone').maxStack(100), /maxStack.*100/],
    [() => item('stone').color('red'), /color: expected #rrggbb.*"red"/],
    [() => item('stone').enchant('sharpness', 0), /enchantments.*sharpness/],
    [() => item('stone').model('My Model'), /model.*"My Model"/],
    [() => item('stone').hide('lore'), /hidden.*"lore"/],
    [() => item('stone').name(undefined), /Expected markup/],
  ])('refuses a bad value at the step that gives it: %#', (step, message) => {
    expect(step).toThrow(message);
  });
});

describe('the host', () => {
  it.each([
    [item('diamond_shovle'), 'no item "minecraft:diamond_shovle". Did you mean "diamond_shovel"?'],
    [item('bow').enchant('powder'), 'no enchantment "minecraft:powder". Did you mean "power"?'],
    [item('iron_boots').trim('tin', 'coast'), 'no trim material "minecraft:tin"'],
    [item('iron_boots').trim('gold', 'plaid'), 'no trim pattern "minecraft:plaid"'],
    [item('potion').potion('speed'), 'no potion "minecraft:speed"'],
  ])('names what it does not know: %#', async (wrong, message) => {
    const { server, ann } = await scene();
    expect(() => ann.give(wrong.build())).toThrow(message);
    expect(() => ann.setSlot(0, wrong.build())).toThrow(message);
    expect(() => server.world('world').dropItem(ann.location, wrong.build())).toThrow(message);
  });

  it('keeps an unknown item that a map put in a chest', async () => {
    const { server, ann } = await scene();
    const chest = { x: 1, y: 65, z: 1 };
    const relic = { type: 'mod:relic', count: 2 };
    server.world('world').setBlock(chest, { state: 'chest', data: { items: [relic] } });
    ann.client.swapWithContainer(chest, 0, 0);
    ann.client.drop(0, 1);
    expect([ann.heldItem.count, server.world('world').droppedItems[0].count]).toEqual([1, 1]);
  });

  it('stacks by every trait, in whatever order they were set, up to the stack size', async () => {
    const { ann } = await scene();
    const gem = item('emerald').maxStack(3);
    ann.give(gem.tag('a', 1).tag('b', 2).amount(2).build());
    ann.give(gem.tag('b', 2).tag('a', 1).amount(2).build());
    ann.give(gem.tag('a', 1).tag('b', 2).glint().build());
    expect(ann.inventory.slice(0, 4).map((stack) => stack?.count)).toEqual([3, 1, 1, undefined]);
  });

  it('counts Sharpness and Protection in a blow', async () => {
    const { ann, bob } = await scene();
    ann.give(item('iron_sword').enchant('sharpness', 3).build());
    bob.setSlot(36, item('stick').enchant('protection', 5).build());
    await ann.attack(bob);
    expect(20 - bob.health).toBeCloseTo((6 + 2) * 0.8);
  });
});

describe('a builder in place of an item', () => {
  it("is built in the player's language, also while they are away", async () => {
    const { server, t, bob, join } = await scene({ config: { rejoinTime: 9 } });
    const ticket = item('paper').name(t('shop'));
    const member = await join(bob);
    member.give(ticket);
    bob.give(ticket.type('book'));
    bob.setSlot(2, ticket.type('map'));
    await bob.disconnect();
    member.body.give(ticket.type('stick'));
    const back = await server.connect('Bob', { locale: 'de' });
    expect(back.inventory.slice(0, 4).map((stack) => stack?.name)).toEqual(Array(4).fill('Laden'));
    member.reward(ticket);
    member.removeFromRound();
    await server.advance({ seconds: 1 });
    expect(back.heldItem).toMatchObject({ type: 'minecraft:paper', name: 'Laden' });
  });

  it('is dropped in the default language, and checked like any item', async () => {
    const { server, t, round, ann, join } = await scene();
    await join(ann);
    round.world.dropItem(ann.location, item('paper').name(t('shop')).amount(2));
    expect(server.world('world').droppedItems).toEqual([
      { type: 'minecraft:paper', name: 'Shop', count: 2 },
    ]);
    expect(() => ann.give(item('papre'))).toThrow(/Did you mean "paper"/);
  });
});
