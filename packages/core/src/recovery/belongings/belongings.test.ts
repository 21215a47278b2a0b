import { createTestServer } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';
import { ABOVE, at, errorsOf, game, itemsOf, open, spot } from '../../game.fixture.js';

const HOME = { ...spot(3, 70, -4), yaw: 45, pitch: 10 };

/** Someone with something in every place that a round must swap. */
async function connectWithBelongings(server, name = 'Ann') {
  const player = await server.connect(name);
  player.give({ type: 'diamond', count: 70, name: '<aqua>Алмаз', lore: ['mine'], data: { id: 7 } });
  player.setSlot(5, 'emerald');
  player.client.swapWithCursor(5);
  player.setSlot(39, 'iron_helmet');
  player.setSlot(40, 'shield');
  player.setHealth(13);
  player.setFood(7);
  player.addEffect('speed', { seconds: 600, amplifier: 2 });
  player.setGameMode('creative');
  player.edit({ experience: 123, flying: true, heldSlot: 3 });
  player.teleport(HOME);
  return player;
}

function snapshotOf({ belongings, location }) {
  const effects = belongings.effects.map(({ type, amplifier }) => [type, amplifier]);
  return { ...belongings, effects, location };
}

async function inRound(options) {
  const opened = await open({}, options);
  const ann = await connectWithBelongings(opened.server);
  const before = snapshotOf(ann);
  const { player } = await opened.round.addPlayer(ann);
  expect(snapshotOf(ann)).toEqual({
    ...snapshotOf(await opened.server.connect('New')),
    location: ann.location,
  });
  player.give('wooden_sword');
  ann.setSlot(7, 'stick');
  ann.client.swapWithCursor(7);
  ann.setSlot(40, 'torch');
  ann.addEffect('poison', { seconds: 600 });
  return { ...opened, ann, before };
}

describe('belongings', () => {
  const staying = (act) => async (scene) => {
    await act(scene);
    return scene.server;
  };

  it.each([
    ['leaving', staying(({ round, ann }) => round.removePlayer(ann))],
    ["the round's end", staying(({ round }) => round.end())],
    ['a disconnect', staying(({ ann }) => ann.disconnect())],
    ['a death', staying(({ ann }) => (ann.setHealth(0), ann.respawn()))],
    ["the arena's deletion", staying(({ mg }) => mg.deleteArena('pit'))],
    ['an unload', staying(({ server }) => server.engine.unregisterPlugin('Game'))],
    ['a shutdown', ({ server }) => server.restart()],
    ['a crash', ({ server }) => server.crash()],
    ['a crash that rewinds the host', ({ server }) => server.crash({ rewind: true })],
    [
      'a crash and two restarts',
      async ({ server }) => (await (await server.crash()).restart()).crash(),
    ],
    ['a crash just after leaving', ({ server, round }) => (round.end(), server.crash())],
    [
      'a rewinding crash just after leaving',
      ({ server, round }) => (round.end(), server.crash({ rewind: true })),
    ],
    [
      'a crash, with the plugin gone',
      async ({ server, storage }) => {
        await server.host.save();
        return createTestServer({ storage });
      },
    ],
  ])('come back exactly once after %s', async (_, exit) => {
    const scene = await inRound();
    let server = await exit(scene);
    let ann = server.host.getPlayer('Ann') ?? (await server.connect('Ann'));
    expect(snapshotOf(ann)).toEqual(scene.before);

    ann.setSlot(0, null);
    const spent = snapshotOf(ann);
    server = await server.crash();
    ann = await server.connect('Ann');
    await server.advance({ ticks: 1 });
    expect([snapshotOf(ann), await scene.storage.keys('belongings')]).toEqual([spent, []]);
  });

  it.each([
    ['the round ends', ({ server, round }) => (round.end(), server)],
    ['they disconnect', ({ server, ann }) => (ann.disconnect(), server)],
    ['the server restarts', ({ server }) => server.restart()],
    ['the server crashes', ({ server }) => server.crash()],
  ])('wait for a player who is on the death screen when %s', async (_, act) => {
    const scene = await inRound({ autoRespawn: false });
    scene.round.on('player:died', ({ player }) => player.spawnIn());
    scene.ann.setHealth(0);
    const server = await act(scene);
    const ann = server.host.getPlayer('Ann') ?? (await server.connect('Ann'));
    expect([ann.dead, itemsOf(ann)]).toEqual([true, []]);
    await ann.respawn();
    expect(snapshotOf(ann)).toEqual(scene.before);
  });

  it('come back at the next login on a host that cannot edit a leaving player', async () => {
    const { server, ann, before } = await inRound();
    server.host.capabilities.delete('edit-on-disconnect');
    await ann.disconnect();
    expect(itemsOf(ann)).toContain('1 wooden_sword');
    expect(snapshotOf(await server.connect('Ann'))).toEqual(before);
  });

  it('are durable before the player is touched, and cannot change hands meanwhile', async () => {
    const { server, storage, world, round } = await open();
    world.setBlock(at(0, 65, 2), 'chest');
    const ann = await server.connect('Ann');
    const bob = await server.connect('Bob');
    ann.give('diamond');
    const gate = storage.hold('belongings');
    const joining = round.addPlayer(ann);
    await gate.reached;
    const { client } = ann;
    expect([
      client.drop(0),
      client.swapWithContainer(at(0, 65, 2), 0, 0),
      client.placeBlock(at(0, 65, 3), 'diamond_block', { fromSlot: 0 }),
      bob.client.attack(ann),
    ]).toEqual([false, false, false, false]);
    expect([itemsOf(ann), ann.location.x]).toEqual([['1 diamond'], 0.5]);
    ann.give('emerald');
    gate.release();
    await joining;
    expect(itemsOf(await (await server.crash()).connect('Ann'))).toEqual([
      '1 diamond',
      '1 emerald',
    ]);
  });

  it.each([
    ['belongings', false],
    ['belongings', true],
    ['rollback', false],
    ['host-journal', true],
  ])(
    'are untouched, and the join refused, if writing %s fails (landing anyway: %s)',
    async (failing, lands) => {
      const { server, storage, round } = await open({ config: { maxPlayers: 1 } });
      const ann = await connectWithBelongings(server);
      const before = snapshotOf(ann);
      Object.assign(storage, {
        failing: (collection) => collection === failing,
        storesDespiteFailure: lands,
      });
      expect(await round.addPlayer(ann)).toEqual({ ok: false, reason: 'save-failed' });
      expect(snapshotOf(ann)).toEqual(before);
      expect(errorsOf(server)).toContain(
        'Ann could not join "pit": ENOSPC: no space left on device',
      );

      storage.failing = () => false;
      ann.setSlot(0, null);
      const spent = snapshotOf(ann);
      const next = await server.crash();
      const back = await next.connect('Ann');
      expect(snapshotOf(back)).toEqual(spent);
      expect((await next.minigame('Game').join(back, 'pit')).ok).toBe(true);
    },
  );

  it.each(['a player', "a chest in the arena's baseline"])(
    'that were just handed to %s are not doubled by a crash',
    async (to) => {
      const { server, world, round } = await open();
      const chest = to === 'a player' ? at(0, 65, 2) : ABOVE;
      world.setBlock(chest, 'chest');
      const ann = await server.connect('Ann');
      const bob = await server.connect('Bob');
      ann.give('diamond');
      await server.host.save();
      ann.client.swapWithContainer(chest, 0, 0);
      if (to === 'a player') {
        bob.client.swapWithContainer(chest, 0, 0);
        await round.addPlayer(bob);
      } else {
        round.start();
        await server.advance({ ticks: 1 });
      }
      const next = await server.crash({ rewind: true });
      const held = [await next.connect('Ann'), await next.connect('Bob')].flatMap(itemsOf);
      const stored = next.world('world').getBlock(chest).data.items.filter(Boolean);
      expect(held.length + stored.length).toBe(1);
    },
  );

  it('of 30 players who join together cost as many writes as those of one', async () => {
    const writesFor = async (count) => {
      const { server, storage, round } = await open();
      const players = await Promise.all(
        Array.from({ length: count }, (_, i) => connectWithBelongings(server, `P${i}`)),
      );
      await Promise.all(players.map((player) => round.addPlayer(player)));
      expect(round.players.length).toBe(count);
      return storage.writes.length;
    };
    expect([await writesFor(1), await writesFor(30)]).toEqual([3, 3]);
  });

  it('are stored as version 2, and come back from version 1', async () => {
    const { server, storage, before } = await inRound();
    await server.host.save();
    const { version, data } = await storage.read('belongings', '1');
    expect(version).toBe(2);

    const added = /^(maxHealth|absorption|saturation|fireTicks|air|level|levelProgress)$/;
    const saved = Object.fromEntries(
      Object.entries(data[0].saved).filter(([field]) => !added.test(field)),
    );
    await storage.write('belongings', '1', { version: 1, data: [{ ...data[0], saved }] });
    const next = await createTestServer({ storage });
    expect(snapshotOf(await next.connect('Ann'))).toEqual(before);
    expect(errorsOf(next)).toEqual([]);
  });

  it('in a damaged document are reported, keep their owner out, and come back once it is repaired', async () => {
    const { server, storage, before } = await inRound();
    await server.host.save();
    const intact = await storage.read('belongings', '1');
    await storage.write('belongings', '1', { version: 1, data: 'torn' });
    let next = await createTestServer({ storage, plugins: [game()], log: () => {} });
    const mg = next.minigame('Game');
    expect(await mg.join(await next.connect('Ann'), 'pit')).toEqual({
      ok: false,
      reason: 'save-failed',
    });
    expect((await mg.join(await next.connect('Bob'), 'pit')).ok).toBe(true);
    expect(errorsOf(next)[1]).toMatch(
      /belongings of Ann must be in a document that cannot be read/,
    );
    await next.stop();
    expect(await storage.read('belongings', '1')).toEqual({ version: 1, data: 'torn' });

    await storage.write('belongings', '1', intact);
    next = await createTestServer({ storage });
    expect(snapshotOf(await next.connect('Ann'))).toEqual(before);
  });

  it("bring their owner home even if the exit's world is gone", async () => {
    const { server, round } = await open({ config: { exitLocation: spot(0, 0, 0, 'gone') } });
    const ann = await connectWithBelongings(server);
    (await round.addPlayer(ann)).player.removeFromRound();
    expect(ann.location).toEqual(HOME);
  });
});

it('does not duplicate an item that was handed to a player just before they joined', async () => {
  const { server, round, join } = await open();
  const giver = await server.connect('Giver');
  const taker = await server.connect('Taker');
  giver.give('diamond');
  // The first join saves the host for the arena's sake. The second must save it for its own.
  await join('First');

  giver.setSlot(0, null);
  taker.give('diamond');
  await round.addPlayer(taker);
  const restarted = await server.crash({ rewind: true });

  expect(itemsOf(await restarted.connect('Giver'))).toEqual([]);
  expect(itemsOf(await restarted.connect('Taker'))).toEqual(['1 diamond']);
});
