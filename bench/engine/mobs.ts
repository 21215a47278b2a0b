import { definePlugin } from 'arenakit';
import { entities } from 'arenakit/entities';
import { createTestServer } from 'arenakit/testing';
import {
  COURSES,
  prismarineRunner,
} from '../../packages/test-support/src/physics-courses.fixture.js';
import type { Benchmark } from '../benchmark.js';
import { expectCount, timeInterleaved } from '../instruments.js';

const RADIUS = 30;
const MIDDLE = 1002;
const PLAYERS = 4;
const TICKS = 100;
const STILL_MOBS_PER_CHASER = 20;
const IDLE_TICKS = 5000;

const field = definePlugin({
  name: 'Field',
  config: { minPlayers: PLAYERS, preparationTime: 0, playingTime: 0, damage: false },
  setup(mg) {
    const world = mg.world('world');
    const min = { x: MIDDLE - RADIUS, y: 64, z: -RADIUS };
    const max = { x: MIDDLE + RADIUS, y: 80, z: RADIUS };
    world.fill(min, { ...max, y: min.y }, 'stone');
    // Short walls stand all over the field, so the mobs need their search.
    for (let x = min.x + 3; x < max.x; x += 6) {
      for (let z = min.z + 2; z < max.z; z += 6) {
        world.fill({ x, y: 65, z }, { x, y: 67, z: z + 2 }, 'stone');
      }
    }
    mg.defineArena('field', { world: 'world', x: MIDDLE, y: 65, z: 0 }, min, max);
  },
});

async function openField(mobs: number, { still }: { still: boolean }) {
  const server = await createTestServer({ plugins: [field] });
  const mg = server.minigame('Field');
  const round = mg.createRound('field');
  for (let i = 0; i < PLAYERS; i++) await round.addPlayer(await server.connect(`Runner${i}`));
  const { spawn } = mg.use(entities);
  const zombies = Array.from({ length: mobs }, (_, i) => {
    const x = MIDDLE + 0.5 + 6 * ((i % 7) - 3);
    return spawn(round, 'zombie', { x, y: 65, z: (i % 41) - 19.5 }, { still, range: 128 });
  });
  function tick(ticks: number): void {
    for (let i = 0; i < ticks; i++) server.host.tick();
  }
  let turns = 0;
  /** The players go to the other end of the field, so the mobs never arrive and stand. */
  function chase(): void {
    const z = turns++ % 2 === 0 ? RADIUS : -RADIUS;
    round.players.forEach((runner, i) => runner.teleport({ x: MIDDLE + 12 * i - 17.5, y: 65, z }));
    tick(TICKS);
  }
  return { zombies, tick, chase };
}

async function stillOverEmpty(count: number): Promise<number> {
  const empty = await openField(0, { still: true });
  const full = await openField(count, { still: true });
  const times = timeInterleaved({
    empty: () => empty.tick(IDLE_TICKS),
    full: () => full.tick(IDLE_TICKS),
  });
  return times.full / times.empty;
}

export default {
  title: 'Mobs that chase players around walls, and mobs that stand still',
  size: 500,
  of: 'chasing mobs',
  async measure(size) {
    const few = await openField(size / 10, { still: false });
    const many = await openField(size, { still: false });
    const runners = COURSES.map(prismarineRunner);
    const steps = COURSES.reduce((sum, { keys }) => sum + keys.length, 0);
    const times = timeInterleaved({
      few: few.chase,
      many: many.chase,
      prismarine: () => runners.forEach((run) => run(() => undefined)),
    });
    const before = many.zombies.map(({ location }) => location.z);
    many.chase();
    const walkers = many.zombies.filter(({ location }, i) => location.z !== before[i]);
    expectCount('mobs that walk', walkers.length, size);

    const tick = times.many / TICKS;
    const prismarine = (times.prismarine / steps) * size;
    const still = await stillOverEmpty(size * STILL_MOBS_PER_CHASER);
    return {
      cost: { label: 'A tick', value: tick, unit: 'ms' },
      figures: [
        { label: 'Over a tenth of them', value: times.many / times.few, unit: '×', atMost: 12 },
        {
          label: 'Over as many steps of prismarine-physics',
          value: tick / prismarine,
          unit: '×',
          atMost: 0.5,
        },
        {
          label: 'Twenty times as many still mobs, over none',
          value: still,
          unit: '×',
          atMost: 1.25,
        },
      ],
    };
  },
} satisfies Benchmark;
