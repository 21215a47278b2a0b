import { literal } from '@arenakit/text';
import { describe, expect, it } from 'vitest';
import { plain } from '@arenakit/test-support/script-api/client';
import { OVERWORLD } from '@arenakit/test-support/script-api/state';
import { carried, openGame, PIT, pitPlugin, start } from '../addon.fixture.js';

async function inRound(config = {}) {
  const scene = await start(openGame(), pitPlugin(config));
  const ann = await scene.enter('Ann');
  return { ...scene, ann, body: scene.mg.getMGPlayer('Ann')!.body };
}

it('holds back what a listener does in read-only mode, and lets it read that as done', async () => {
  const { game, mg, world, cell, ann, body } = await inRound();
  const at = { x: 512, y: 66, z: 2 };
  const seen: unknown[] = [];
  mg.on('player:interact', () => {
    body.give({ type: 'arrow', count: 40 });
    body.give({ type: 'arrow', count: 40 });
    body.setGameMode('adventure');
    body.teleport(at);
    world.setBlock(at, 'glass');
    seen.push(
      body.inventory.slice(0, 2).map((item) => item?.count),
      body.gameMode,
      body.location.z,
      world.getBlock(at).state,
    );
  });
  game.before('itemUse', { source: ann.entity });
  expect(seen).toEqual([[64, 16], 'adventure', 2, 'minecraft:glass']);
  expect([carried(ann), cell(at).id]).toEqual([[], 'minecraft:air']);
  await game.tick();
  expect(ann.person).toMatchObject({ gameMode: 'Adventure', location: at });
  expect([carried(ann).map((stack) => stack!.amount), cell(at).id]).toEqual([
    [64, 16],
    'minecraft:glass',
  ]);
});

describe('an item', () => {
  it('reads back as it was given, stackable or not, and shows what Bedrock can', async () => {
    const { ann, body, said } = await inRound();
    const traits = {
      name: '<#ff5555>Fang',
      lore: [`<gray>${'long '.repeat(12)}`],
      data: { id: 1 },
      glint: true,
    };
    const sword = {
      type: 'minecraft:iron_sword',
      count: 1,
      enchantments: { 'minecraft:sharpness': 2 },
      ...traits,
    };
    const snow = { type: 'minecraft:snow_block', count: 9, ...traits };
    const potion = { type: 'minecraft:splash_potion', count: 1, potion: 'minecraft:night_vision' };
    for (const item of [sword, snow, potion]) body.give(item);
    expect(body.inventory.slice(0, 3)).toEqual([sword, snow, potion]);
    expect(carried(ann)).toMatchObject([
      {
        nameTag: '§r§cFang',
        enchantments: { 'minecraft:sharpness': 2 },
        lore: [/./, /./].map(() => expect.stringMatching(/^§r§7long/)),
      },
      { typeId: 'minecraft:snow' },
      { potion: 'minecraft:nightvision' },
    ]);
    expect(said('warn').filter((line) => line.includes('glint'))).toHaveLength(1);
  });

  it('is refused for an enchantment or a potion that Bedrock lacks', async () => {
    const { body } = await inRound();
    expect(() => body.give({ type: 'iron_sword', enchantments: { sweeping_edge: 1 } })).toThrow(
      /sweeping_edge/,
    );
    expect(() => body.give({ type: 'potion', potion: 'luck' })).toThrow(/luck/);
  });

  it('keeps what scripts cannot read when only its count changes', async () => {
    const { ann, body } = await inRound();
    ann.person.items[0] = { typeId: 'minecraft:firework_rocket', amount: 5, nbt: 'flight 3' };
    body.setSlot(0, { ...body.inventory[0]!, count: 4 });
    expect(carried(ann)).toMatchObject([{ amount: 4, nbt: 'flight 3' }]);
  });
});

describe('a menu', () => {
  async function withMenu() {
    const scene = await inRound();
    const received: unknown[] = [];
    const show = (...names: string[]) =>
      scene.body.display.setMenu({
        title: literal('Shop'),
        slots: [
          null,
          ...names.map((name) => ({ type: 'minecraft:paper', count: 1, name, lore: ['Cheap'] })),
        ],
        onClick: ({ slot }) => received.push(slot),
        onClose: () => received.push('closed'),
      });
    return { ...scene, received, show };
  }

  it('is a form that waits for a busy player, and comes back after a click', async () => {
    const { game, ann, received, show } = await withMenu();
    ann.screen.busy = true;
    show(' ', 'Bow');
    await game.tick(20);
    ann.screen.busy = false;
    await game.tick(10);
    expect(ann.screen.form).toMatchObject({ title: 'Shop', buttons: ['Bow'], labels: ['Cheap'] });
    await ann.clickSlot(0);
    expect(ann.screen.form).toBeDefined();
    ann.answer(undefined);
    await game.tick(5);
    expect([received, ann.screen.form]).toEqual([[2, 'closed'], undefined]);
  });

  it('ignores a button that has changed under the click, and closes without a word', async () => {
    const { game, ann, body, received, show } = await withMenu();
    show('Bow');
    show('Axe');
    await ann.clickSlot(0);
    expect(ann.screen.form?.buttons).toEqual(['Axe']);
    body.display.setMenu(undefined);
    await game.tick(3);
    expect([received, ann.screen.form]).toEqual([[], undefined]);
  });
});

it("shows each player their own sidebar and bars, and keeps them up after a message's end", async () => {
  const { game, ann, body } = await inRound();
  const bob = await game.join('Bob');
  body.display.setSidebar({ title: literal('Pit'), lines: [literal('Kills: 2')] });
  body.display.setBossBar('time', { title: literal('Time'), progress: 0.25, color: 'red' });
  body.display.showActionBar(literal('Go'));
  await game.tick();
  expect(ann.screen.actionBar).toContain('§c|||||§8');
  expect(plain(ann.screen.actionBar)).toMatch(/^Time \|{20}\nPit\nKills: 2\nGo$/);
  await game.tick(60);
  expect([plain(ann.screen.actionBar).endsWith('Kills: 2'), bob.screen.actionBar]).toEqual([
    true,
    '',
  ]);
});

describe('what cannot be cancelled is undone:', () => {
  it('hunger', async () => {
    const { game, ann } = await inRound({ hunger: false });
    ann.person.attributes['minecraft:player.hunger'] = 19;
    await game.tick(10);
    expect(ann.person.attributes['minecraft:player.hunger']).toBe(20);
  });

  it("another's teleport, unless it may take them out of the round", async () => {
    const { mg, ann } = await inRound({ allowTeleport: false });
    const away = { x: 900, y: 65, z: 0 };
    await ann.moveTo(away);
    expect(ann.person.location.x).toBe(PIT.spawn.x);
    mg.getRound('pit')!.config.set({ allowTeleport: true });
    await ann.moveTo(away);
    expect([mg.getMGPlayer('Ann'), ann.person.location]).toEqual([undefined, away]);
  });

  it('a placement that was not foreseen', async () => {
    const { game, ann, body, cell } = await inRound();
    const at = { x: 513, y: 65, z: 2 };
    body.give('stick');
    await ann.placeBlock(at, 'dirt');
    await game.tick();
    expect([cell(at).id, body.heldItem?.type]).toEqual(['minecraft:air', 'minecraft:dirt']);
  });
});

it('cancels a fatal blow when deaths are overridden', async () => {
  const { game, mg, ann } = await inRound({ overrideDeath: true });
  const causes: string[] = [];
  mg.on('player:died', ({ cause }) => causes.push(cause));
  ann.person.attributes['minecraft:health'] = 3;
  ann.takeDamage(4, 'fall');
  await game.tick();
  expect([causes, ann.person.attributes['minecraft:health']]).toEqual([['fall'], 20]);
});

it("keeps an outsider from an arena's chest, and a bucket from being poured in it", async () => {
  const { game, ann, body } = await inRound();
  const at = { x: 513, y: 65, z: 2 };
  game.write(OVERWORLD, at, { id: 'minecraft:barrel', states: {} });
  const bob = await game.join('Bob', { location: { ...at, x: 518 } });
  expect([await bob.clickBlock(at), await ann.clickBlock(at)]).toEqual([false, true]);
  body.give('lava_bucket');
  expect(await ann.clickBlock({ ...at, z: 3 })).toBe(false);
});

it("gives operators a plugin's admin commands, and others what they are tagged with", async () => {
  const { game, mg } = await start(openGame());
  for (const [name, traits] of Object.entries({
    Ann: { operator: true },
    Bob: { tags: ['Pit.*'] },
    Cy: {},
  })) {
    await (await game.join(name, traits)).command(`/pit:pit arena create ${name}`);
  }
  expect(mg.arenas.map(({ id }) => id).sort()).toEqual(['ann', 'bob', 'pit']);
  const next = await start(openGame(game.save));
  expect(next.mg.arenas).toHaveLength(3);
});

it("plays a sound to one player, under Bedrock's name for it", async () => {
  const { game, ann, body } = await inRound();
  const bob = await game.join('Bob');
  body.display.playSound({ name: 'minecraft:entity.player.levelup', volume: 0.5, pitch: 2 });
  body.display.playSound({ name: 'block.note_block.pling' });
  body.display.playSound({ name: 'mob.cat.meow' });
  await game.tick();
  expect(ann.screen.sounds).toEqual([
    { id: 'random.levelup', volume: 0.5, pitch: 2 },
    { id: 'note.pling', volume: 1, pitch: 1 },
    { id: 'mob.cat.meow', volume: 1, pitch: 1 },
  ]);
  expect(bob.screen.sounds).toEqual([]);
});
