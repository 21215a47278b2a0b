import { folderWith } from '@arenakit/test-support/folder';
import { connectMineflayer } from '@arenakit/test-support/java-clients';
import { describe, expect, it } from 'vitest';
import { eventually, serve } from './process.fixture.js';

/** The play starts at the second join, and each generator at a base drops an item in every tick. */
const CONFIG = `preparationTime: 0
settings:
  secondsPerItem: { iron: 0.05, gold: 0.05 }`;

/** Red's island is in the west, and Blue's is in the east. Both lie on the line z = 200. */
const at = (x, y, z = 200) => ({ x, y, z });
const RED = { generator: at(160, 65), counter: at(163, 65, 197), bed: at(171, 65) };
const BLUE = { generator: at(240, 65), counter: at(237, 65, 203), bed: at(229, 65) };
/** Only Ann uses the newest version, because mineflayer ignores knockback in it. */
const NEWEST = { version: '26.1' };
const BLOCKS_PER_STEP = 4;
const EAST = { x: 1, y: 0, z: 0 };

/** In the shop, the first row holds the categories, and each of these is the first offer of one. */
const CATEGORY_SLOTS = { wool: 0, tnt: 4 };
const FIRST_OFFER = 9;

const soon = (check) => eventually(check, { interval: 5 });
const sees = (client, position, block) =>
  soon(() => expect(client.blockAt(position).name).toBe(block));
const reads = (client, message) => soon(() => expect(client.messages).toContain(message));
const countOf = ({ bot }, name) => bot.inventory.count(bot.registry.itemsByName[name].id, null);
const entitiesSeenBy = ({ bot }) => Object.values(bot.entities).filter((it) => it !== bot.entity);

async function connect(server, name, atEnd, options = {}) {
  const client = await connectMineflayer(server.port, name, options);
  atEnd(() => void client.client.end());
  return client;
}

async function startServer(atEnd) {
  const data = folderWith({ 'plugins/bedwars/config.yml': CONFIG }, atEnd);
  const server = await serve(['bedwars'], { data, atEnd });
  const [ann, bob] = await Promise.all([
    connect(server, 'Ann', atEnd, NEWEST),
    connect(server, 'Bob', atEnd),
  ]);
  await server.type('give Ann cake', 'cake');
  return { server, ann, bob };
}

async function join(ann, bob) {
  await ann.command('/bedwars team red');
  await bob.command('/bedwars team blue');
  for (const player of [ann, bob]) await player.command('/bedwars join');
  await soon(() =>
    expect([ann, bob].map(({ bot }) => bot.entity.position.x)).toEqual([164.5, 236.5]),
  );
}

/** Steps to the middle of each block in turn, once its floor is in sight. */
async function walk(client, ...path) {
  for (const { x, y, z } of path) {
    await soon(() => expect(client.blockAt(at(x, y - 1, z)).name).not.toBe('air'));
    await client.moveTo(at(x + 0.5, y, z + 0.5));
  }
}

/** Collects iron and gold at the generator, and buys each offer from the villager. */
async function goShopping(client, base, offers) {
  const { bot } = client;
  await walk(client, base.generator);
  await soon(() => expect(countOf(client, 'gold_ingot')).toBeGreaterThanOrEqual(8));
  await walk(client, base.counter);
  await bot.activateEntity(bot.nearestEntity(({ name }) => name === 'villager'));
  await soon(() => expect(bot.currentWindow).toBeTruthy());
  for (const offer of offers) {
    await client.clickSlot(CATEGORY_SLOTS[offer]);
    await soon(() => expect(bot.currentWindow.slots[FIRST_OFFER].name).toContain(offer));
    await client.clickSlot(FIRST_OFFER);
  }
  bot.closeWindow(bot.currentWindow);
}

async function hold(client, name) {
  const { inventory } = client.bot;
  const { slot } = await soon(() => {
    const item = inventory.items().find((it) => it.name === name);
    expect(item).toBeDefined();
    return item;
  });
  await client.hold(slot - inventory.hotbarStart);
}

async function build(client, block, positions) {
  await hold(client, block);
  for (const position of positions) await client.placeBlock(position);
  for (const position of positions) await sees(client, position, block);
}

async function lightTnt(client, position) {
  await hold(client, 'tnt');
  await client.placeBlock(position);
  await soon(() => expect(entitiesSeenBy(client).map(({ name }) => name)).toContain('tnt'));
}

/** Walks east, and places wool wherever there is no floor. Returns the number of blocks placed. */
async function bridge(client, fromX, toX) {
  let placed = 0;
  await hold(client, 'red_wool');
  for (let x = fromX; x <= toX; x++) {
    const floor = await soon(() => client.blockAt(at(x, 64)));
    if (floor.name === 'air') {
      await client.clickBlock(at(x - 1, 64), EAST);
      placed++;
    }
    if ((toX - x) % BLOCKS_PER_STEP === 0) await walk(client, at(x, 65));
  }
  return placed;
}

/** Returns the ids of all blocks in the arena, as a client in its middle sees them. */
async function mapSeenBy(client) {
  const { bot } = client;
  bot.setSettings({ viewDistance: 3 });
  for (let x = 150; x < 256; x += 16) {
    for (let z = 150; z < 256; z += 16) await soon(() => client.blockAt(at(x, 64, z)));
  }
  const ids = [];
  const position = bot.entity.position.clone();
  for (let x = 150; x <= 250; x++) {
    for (let z = 150; z <= 250; z++) {
      const column = bot.world.getColumn(x >> 4, z >> 4);
      for (let y = 42; y <= 86; y++)
        ids.push(column.getBlockStateId(position.set(x & 15, y, z & 15)));
    }
  }
  return ids;
}

// The two tests mostly wait for a server to start and for a fuse, so they run at the same time.
describe.concurrent(
  'BedWars on arenakit serve, with mineflayer clients',
  () => {
    it('is won by buying, bridging, blasting a defence and breaking a bed', async (test) => {
      const { server, ann, bob } = await startServer(test.onTestFinished);
      await join(ann, bob);
      await Promise.all([
        goShopping(ann, RED, ['wool', 'wool', 'tnt']),
        goShopping(bob, BLUE, ['wool']),
      ]);

      const wall = [199, 200, 201].flatMap((z) => [at(228, 65, z), at(228, 66, z)]);
      await walk(bob, at(231, 65));
      await build(bob, 'blue_wool', wall);
      await walk(bob, at(236, 65), BLUE.generator);

      await walk(ann, at(168, 65, 198), at(173, 65, 198));
      expect(await bridge(ann, 174, 226)).toBe(26);
      await lightTnt(ann, at(227, 65));
      await walk(ann, at(228, 65, 203), at(236, 65, 202));
      for (const position of wall) await sees(bob, position, 'air');
      expect([BLUE.bed, at(227, 64)].map((it) => bob.blockAt(it).name)).toEqual([
        'blue_bed',
        'blue_concrete',
      ]);

      await walk(ann, at(229, 65, 202));
      await ann.breakBlock(BLUE.bed);
      await reads(bob, 'Ann broke the blue bed!');

      // Bob comes to the edge, and Ann knocks him off. His own client makes him fall.
      await walk(bob, at(232, 65, 202), at(226, 65, 202));
      await ann.attack({ name: 'Bob' });
      await reads(ann, 'Ann killed Bob.');
      await reads(bob, 'Red wins!');
      await soon(() => expect([ann.items, bob.items]).toEqual([['1 cake'], []]));
      expect([...ann.errors, ...bob.errors]).toEqual([]);
      expect(server.output).not.toContain('error:');
    });

    it('has a whole map and no entity left after a kill just after a blast', async (test) => {
      const { server, ann, bob } = await startServer(test.onTestFinished);
      await server.type('tp Ann 200.5 65 200.5', 'teleported');
      const before = await mapSeenBy(ann);
      await join(ann, bob);
      await goShopping(ann, RED, ['wool', 'tnt', 'tnt']);

      // One block of wool is in the blast, and the other is far from it.
      const [blasted, spared] = [at(172, 65, 198), at(161, 65, 203)];
      await walk(ann, at(169, 65, 198));
      await build(ann, 'red_wool', [blasted]);
      await lightTnt(ann, at(171, 65, 198));
      await walk(ann, at(162, 65, 201));
      await build(ann, 'red_wool', [spared]);
      await sees(ann, blasted, 'air');
      await lightTnt(ann, at(166, 65, 202));
      // This saves the worst case to disk: a changed map, items on the ground, and burning TNT.
      await server.pasteGold('0 200 0');
      const kinds = entitiesSeenBy(ann).map(({ name }) => name);
      expect(kinds).toEqual(expect.arrayContaining(['item', 'villager', 'tnt']));
      await server.kill('SIGKILL');

      const next = await serve(['bedwars'], { data: server.data, atEnd: test.onTestFinished });
      const back = await connect(next, 'Ann', test.onTestFinished, NEWEST);
      await soon(() =>
        expect([back.items, back.bot.entity.position.x]).toEqual([['1 cake'], 200.5]),
      );
      const after = await mapSeenBy(back);
      expect(after.filter((id, index) => id !== before[index])).toEqual([]);
      expect([back.blockAt(RED.bed).name, entitiesSeenBy(back)]).toEqual(['red_bed', []]);
      expect(next.output).not.toContain('error:');
    });
  },
  120_000,
);
