import { MemoryStorage } from 'arenakit/storage';
import { describe, expect, it } from 'vitest';
import { Client, createHeadlessHost, HeadlessPlayer } from './index.js';
import { Walker } from './internal.js';

const at = (x, y, z) => ({ x, y, z });

async function open(options) {
  const host = await createHeadlessHost(options);
  const connect = (name) => {
    const player = new HeadlessPlayer(host, { name });
    host.connect(player);
    return [player, new Client(player)];
  };
  const run = (ticks, each) => {
    for (let tick = 0; tick < ticks; tick++) {
      host.tick();
      each?.();
    }
  };
  return { host, world: host.getWorld('world'), connect, run };
}

describe('a world', () => {
  it('keeps blocks apart across chunk edges, signs of coordinates and worlds', async () => {
    const { host, world } = await open();
    const places = [at(0, 0, 0), at(-1, 0, 0), at(0, -1, 0), at(16, 0, -16), at(-29e6, 300, 29e6)];
    places.forEach((place, i) => world.setBlock(place, `wool_${i}`));
    expect(places.map((place) => world.getBlock(place).state)).toEqual(
      places.map((_, i) => `minecraft:wool_${i}`),
    );
    expect(world.getBlock(at(-0.5, 0.5, 0.5)).state).toBe('minecraft:wool_1');
    expect(host.createWorld('other').getBlock(places[0]).state).toBe('minecraft:air');
  });

  it('refuses what is not a block or a position', async () => {
    const { world } = await open();
    expect(() => world.setBlock(at(0, 0, 0), 'oak door')).toThrow('"oak door" is not a block');
    expect(() => world.setBlock(at(0, NaN, 0), 'stone')).toThrow('y = NaN');
    expect(() => world.fill(at(0, 0, 0), at(1e4, 1e4, 1e4), 'stone')).toThrow(/the limit is/);
    expect(world.chunks.size).toBe(0);
  });
});

describe('a player', () => {
  it('stacks what they are given, and is told what does not fit', async () => {
    const [ann] = (await open()).connect('Ann');
    for (const item of [
      { type: 'dirt', count: 60 },
      { type: 'dirt', name: 'Odd' },
      { type: 'dirt', count: 10 },
    ])
      ann.give(item);
    expect(ann.inventory.slice(0, 4).map((item) => item?.count)).toEqual([64, 1, 6, undefined]);
    expect(ann.give({ type: 'iron_sword', count: 40 })).toBe(7);
    expect(() => ann.give({ type: 'dirt', count: 0 })).toThrow(/count is 0/);
  });

  it('hits by weapon, is shielded by armour, drops everything at death, and respawns', async () => {
    const { host, world, connect } = await open();
    const [ann, annClient] = connect('Ann');
    const [bob, bobClient] = connect('Bob');
    ann.give('iron_sword');
    bob.setSlot(38, 'diamond_chestplate');
    bobClient.move(at(5, 65, 5));
    annClient.attack(bob);
    expect(bob.health).toBeCloseTo(20 - 6 * (1 - 8 * 0.04));
    while (!bob.dead) annClient.attack(bob);
    expect([world.items.all.length, bobClient.attack(ann)]).toEqual([1, false]);
    bobClient.respawn();
    expect([bob.health, bob.location, bob.inventory[38]]).toEqual([20, host.spawn, null]);
  });

  it('loses an effect when its time is up', async () => {
    const { connect, run } = await open();
    const [ann] = connect('Ann');
    ann.addEffect('speed', { seconds: 1 });
    run(19);
    expect(ann.effects).toEqual([{ type: 'minecraft:speed', amplifier: 0, ticks: 1 }]);
    run(1);
    expect(ann.effects).toEqual([]);
  });
});

describe('a walker', () => {
  async function walking(build) {
    const { world, connect, run } = await open();
    world.fill(at(0, 64, 0), at(9, 64, 0), 'stone');
    build(world);
    const [ann, client] = connect('Ann');
    const walker = new Walker(client);
    walker.goal = at(8.5, 0, 0.5);
    run(100, () => walker.step());
    return ann;
  }

  it('jumps up a step', async () => {
    const ann = await walking((world) => world.fill(at(4, 65, 0), at(9, 65, 0), 'stone'));
    expect([ann.location.x, ann.location.y, ann.health]).toEqual([expect.closeTo(8.5, 1), 66, 20]);
  });

  it('is stopped by a wall', async () => {
    const ann = await walking((world) => world.fill(at(4, 65, 0), at(4, 66, 0), 'stone'));
    expect([Math.floor(ann.location.x), ann.location.y]).toEqual([3, 65]);
  });

  it('falls off an edge, and is hurt by the landing', async () => {
    const ann = await walking((world) => {
      world.fill(at(3, 64, 0), at(9, 64, 0), 'air');
      world.fill(at(0, 54, 0), at(9, 54, 0), 'stone');
    });
    expect([ann.location.y, ann.health]).toEqual([55, 13]);
  });
});

describe('saving', () => {
  it.each([1, 70])('brings back worlds, items and players after %i saves', async (saves) => {
    const storage = new MemoryStorage();
    const { host, world, connect } = await open({ storage });
    const [ann] = connect('Ann');
    host.createWorld('Empty/One');
    world.dropItem(at(50, 65, 0), 'apple');
    ann.give('diamond');
    for (let x = 0; x < saves; x++) {
      world.setBlock(at(x, 0, 0), { state: 'chest', data: { x } });
      await host.save();
    }
    world.setBlock(at(0, 1, 0), 'unsaved');

    const next = await open({ storage });
    expect(next.host.worlds.map(({ name }) => name).sort()).toEqual(['Empty/One', 'world']);
    for (const x of [0, saves - 1]) expect(next.world.getBlock(at(x, 0, 0)).data).toEqual({ x });
    expect(next.world.getBlock(at(0, 1, 0)).state).toBe('minecraft:air');
    expect([next.world.items.all.length, next.connect('ann')[0].inventory]).toEqual([
      1,
      ann.inventory,
    ]);
    expect((await storage.keys('host-journal')).length).toBe(saves % 64);
  });

  it('happens by itself at an interval', async () => {
    const storage = new MemoryStorage();
    const { run } = await open({ storage, autosaveSeconds: 1 });
    run(20);
    await expect.poll(() => storage.keys('host-journal')).toEqual(['1']);
  });

  it('refuses to start on a damaged world', async () => {
    const storage = new MemoryStorage();
    const chunk = {
      x: 0,
      z: 0,
      sections: [[0, { palette: ['minecraft:stone'], runs: [0, 5], data: [] }]],
    };
    await storage.write('host', 'chunk/world/0/0', {
      version: 1,
      data: { kind: 'chunk', world: 'world', chunk },
    });
    await expect(open({ storage })).rejects.toThrow(
      /Cannot read host\/chunk\/world\/0\/0: .*expected 4096 blocks/,
    );
  });
});
