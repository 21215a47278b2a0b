import { customItems, item, nameColors, players, sidebars } from 'arenakit/ui';
import { describe, expect, it } from 'vitest';
import { until } from '@arenakit/test-support/java-clients';
import { startJavaFixture } from '../java-server.fixture.js';

const OUTSIDE = -999;
const NOWHERE = { location: { x: 0, y: 0, z: 0 }, face: 0, sequence: 0 };
const text = (value: string) => ({ value: { text: { value } } });

async function scene() {
  const fixture = await startJavaFixture();
  const { mg, round } = await fixture.arena({ maxPlayers: 1 });
  const [ann, body] = await fixture.bot('Ann');
  return { fixture, mg, round, ann, body };
}

describe('with mineflayer', () => {
  it('the menu of arenas opens, no kind of click steals from it, and a click joins', async () => {
    const { fixture, mg, round, ann, body } = await scene();
    const [, bob] = await fixture.packetClient('Bob');
    await round.addPlayer(bob);
    await ann.command('/test menu');
    const shown = () => ann.bot.currentWindow?.slots.flatMap((slot) => slot?.name ?? []);
    const listing = ['lime_wool', ...Array(8).fill('gray_stained_glass_pane')];
    await until(() => expect(shown()).toEqual(listing));

    // Mode, button and slot: picks, shifts, number keys, off-hand, clone, throws, a drag and a gather.
    const clicks = (at: number) => [
      ...[
        [0, 0],
        [0, 1],
        [1, 0],
        [1, 1],
        [2, 0],
        [2, 8],
        [2, 40],
        [3, 2],
        [4, 0],
        [4, 1],
      ].map((kind) => [...kind, at]),
      ...[
        [5, 0, OUTSIDE],
        [5, 1, at],
        [5, 1, 20],
        [5, 2, OUTSIDE],
        [6, 0, at],
        [0, 0, 20],
        [0, 0, OUTSIDE],
      ],
    ];
    for (const [mode, button, slot] of [...clicks(0), ...clicks(1)])
      ann.clickWindow(slot!, { mode, button });
    await ann.settle();
    expect(ann.messages).toContain('This round is full.');
    expect([
      body.inventory.filter(Boolean),
      body.belongings.cursor,
      fixture.world.items.all,
    ]).toEqual([[], null, []]);
    expect([shown(), ann.last('window_items')!.carriedItem]).toMatchObject([
      listing,
      { itemCount: 0 },
    ]);

    round.removePlayer(bob);
    await until(() => expect(JSON.stringify(ann.bot.currentWindow!.slots[0])).toContain('0/1'));
    await ann.bot.simpleClick.leftMouse(0);
    await until(() =>
      expect([mg.getMGPlayer('Ann')?.round.id, ann.bot.currentWindow]).toEqual(['pit', null]),
    );
    await ann.settle();
    expect([ann.items, ann.errors]).toEqual([[], []]);
  });

  it('a sidebar sends its lines, then nothing, then only the line that changed', async () => {
    const { fixture, mg, round, ann, body } = await scene();
    const sent = () =>
      ann.packets
        .filter(({ name }) => name.includes('score'))
        .map(({ name, data }) => [name, data]);
    let score = 0;
    await round.addPlayer(body);
    await ann.record(() => {
      mg.use(sidebars).show(round, () => ({ title: 'Game', lines: ['Score', `${score}`] }), {
        every: 0.05,
      });
    });
    expect(sent()).toMatchObject([
      ['scoreboard_objective', { name: 'sidebar', action: 0, displayText: text('Game') }],
      ['scoreboard_display_objective', { position: 1, name: 'sidebar' }],
      ['scoreboard_score', { itemName: 'line0', value: 15, display_name: text('Score') }],
      ['scoreboard_score', { itemName: 'line1', value: 14, display_name: text('0') }],
    ]);
    await ann.record(() => fixture.advance(20));
    expect(sent()).toEqual([]);
    await ann.record(() => fixture.advance(++score + 1));
    expect(sent()).toMatchObject([
      ['scoreboard_score', { itemName: 'line1', display_name: text('1') }],
    ]);
    await ann.record(() => round.end());
    expect(sent()).toMatchObject([['scoreboard_objective', { action: 1 }]]);
  });

  it('name colours, a push after a teleport, a pack and an enchanted item arrive', async () => {
    const { mg, ann, body } = await scene();
    let uncolor = () => {};
    const pack = { url: 'https://example.com/pack.zip', sha1: 'A'.repeat(40), required: true };
    await ann.record(() => {
      uncolor = mg.use(nameColors).set(body, body, 'red');
      mg.use(players).offerResourcePack(body, { ...pack, prompt: 'Please' });
      body.give(item('iron_sword').enchant('sharpness', 3).glider().build());
      body.teleport({ x: 2.5, y: 65, z: 2.5 });
      body.push({ x: 9, y: 0.5, z: 0 });
    });
    expect(ann.all('teams')).toMatchObject([
      { team: 'red', mode: 0, formatting: 12, players: ['Ann'] },
    ]);
    expect(ann.last('add_resource_pack')).toMatchObject({
      url: pack.url,
      hash: 'a'.repeat(40),
      forced: true,
      promptMessage: text('Please'),
    });
    expect(ann.last('entity_velocity')).toMatchObject({ velocity: { x: 31200, y: 4000, z: 0 } });
    expect(ann.names.indexOf('entity_velocity')).toBeGreaterThan(ann.names.indexOf('position'));
    await ann.record(() => {
      ann.bot.acceptResourcePack();
      uncolor();
    });
    expect(ann.all('teams')).toMatchObject([{ team: 'red', mode: 4, players: ['Ann'] }]);
    expect([ann.items, ann.errors, body.online]).toEqual([['1 iron_sword'], [], true]);
  });

  it("a custom item's hooks hear a bow, a rod, berries and window clicks", async () => {
    const { fixture, mg, ann, body } = await scene();
    const heard: string[] = [];
    const names = [
      'Shoot',
      'Fish',
      'Harvest',
      'InventoryClick',
      'InventoryPlace',
      'InventoryHotbar',
    ];
    const hooks = Object.fromEntries(names.map((name) => [`on${name}`, () => heard.push(name)]));
    for (const type of ['bow', 'fishing_rod'])
      mg.use(customItems)
        .define(type, { item: type, ...hooks })
        .give(body);
    body.give('arrow');
    const bush = { x: 2, y: 65, z: 0 };
    fixture.world.setBlock(bush, 'sweet_berry_bush[age=3]');

    await ann.useItem();
    await fixture.advance(5);
    await ann.record(() => ann.write('block_dig', { status: 5, ...NOWHERE }));
    await ann.hold(1);
    await ann.useItem();
    await ann.clickBlock(bush);
    await ann.record(() => {
      for (const slot of [37, 10]) ann.clickWindow(slot);
      ann.clickWindow(10, { mode: 2, button: 5 });
    });
    expect(heard).toEqual(names);
  });
});

it.each([
  [item('leather_chestplate').glider(), 20],
  [item('leather_chestplate'), 15],
])('a glide spares only the wearer of a glider its fall (%#)', async (worn, health) => {
  const [wire, body] = await (await startJavaFixture()).packetClient('Ann');
  body.setSlot(38, worn.build());
  await wire.record(() => body.teleport({ x: 0.5, y: 73, z: 0.5 }));
  await wire.record(() => {
    wire.write('entity_action', { entityId: 0, actionId: 8, jumpBoost: 0 });
    wire.write('position', { x: 0.5, y: 65, z: 0.5, flags: { onGround: true } });
  });
  expect([body.location.y, body.health]).toEqual([65, health]);
});
