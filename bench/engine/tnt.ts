import { definePlugin } from 'arenakit';
import { entities } from 'arenakit/entities';
import { createTestServer } from 'arenakit/testing';
import type { Benchmark } from '../benchmark.js';
import { cpuMilliseconds, expectCount, median, percentile } from '../instruments.js';

/** The TNT is a block that is 10 wide and 10 high. Its length depends on the size. */
const SIDE = 10;
const MARGIN = 10;
const LONGEST_CHAIN_TICKS = 20_000;

function quarryFor(length: number) {
  return definePlugin({
    name: 'Quarry',
    config: {
      minPlayers: 1,
      preparationTime: 0,
      playingTime: 0,
      allowExplosions: true,
      damage: false,
    },
    setup(mg) {
      const min = { x: 1000 - MARGIN, y: 64, z: -MARGIN };
      const max = { x: 1000 + length + MARGIN, y: 100, z: SIDE + MARGIN };
      const world = mg.world('world');
      world.fill(min, { ...max, y: min.y }, 'obsidian');
      world.fill({ x: 1000, y: 65, z: 0 }, { x: 999 + length, y: 64 + SIDE, z: SIDE - 1 }, 'tnt');
      mg.defineArena('quarry', { world: 'world', x: 995, y: 65, z: 0 }, min, max);
    },
  });
}

export default {
  title: 'A chain of TNT, from one explosion until the last',
  size: 10_000,
  of: 'blocks of TNT',
  async measure(size) {
    const server = await createTestServer({ plugins: [quarryFor(size / SIDE ** 2)] });
    const mg = server.minigame('Quarry');
    const round = mg.createRound('quarry');
    await round.addPlayer(await server.connect('Ann'));
    const { explode, of } = mg.use(entities);
    explode(round, { x: 1000, y: 70, z: 5 });
    let explosions = 0;
    round.on('block:explode', () => explosions++);
    const times: number[] = [];
    let mostEntities = 0;
    while (explosions < size && times.length < LONGEST_CHAIN_TICKS) {
      const start = cpuMilliseconds();
      server.host.tick();
      times.push(cpuMilliseconds() - start);
      mostEntities = Math.max(mostEntities, of(round).length);
    }
    expectCount('explosions', explosions, size);
    const total = times.reduce((sum, time) => sum + time);
    return {
      cost: { label: 'The whole chain', value: total, unit: 'ms' },
      figures: [
        { label: 'Its length', value: times.length, unit: 'ticks' },
        { label: 'The median tick', value: median(times), unit: 'ms' },
        { label: 'The 99th percentile', value: percentile(times, 99), unit: 'ms', atMost: 50 },
        { label: 'The most TNT that is lit at once', value: mostEntities, unit: '', atMost: 150 },
      ],
    };
  },
} satisfies Benchmark;
