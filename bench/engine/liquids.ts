import type { Benchmark } from '../benchmark.js';
import { cpuMilliseconds, expectCount, percentile } from '../instruments.js';
import { startServer } from '../server.js';

const FLOOR = 64;
const LAKE = FLOOR + 4;
/** The water is at rest when no block has changed for this many ticks. */
const QUIET_TICKS = 100;

/** A square lake loses its bed, pours onto the floor below, and then drains without its sources. */
export default {
  title: 'A lake that pours down and then drains',
  size: 40_000,
  of: 'sources',
  async measure(size) {
    const { host, engine, mg } = await startServer({ config: { allowBlockFlow: true } });
    const last = Math.round(Math.sqrt(size)) - 1;
    const layer = (y: number) =>
      [
        { x: 0, y, z: 0 },
        { x: last, y, z: last },
      ] as const;
    const world = mg.world('world');
    const min = { x: -10, y: FLOOR, z: -10 };
    const max = { x: last + 10, y: LAKE, z: last + 10 };
    world.fill(min, { ...max, y: FLOOR }, 'stone');
    world.fill(...layer(LAKE - 1), 'stone');
    world.fill(...layer(LAKE), 'water');
    mg.defineArena('lake', { world: 'world', x: -9, y: FLOOR + 1, z: -9 }, min, max);
    const round = mg.createRound('lake');
    round.start();
    await engine.settle();

    let changes = 0;
    host.changes.on('block', () => changes++);
    const times: number[] = [];
    function runUntilAtRest(): void {
      for (let quiet = 0; quiet < QUIET_TICKS;) {
        const before = changes;
        const start = cpuMilliseconds();
        host.tick();
        quiet = changes === before ? quiet + 1 : 0;
        if (quiet === 0) times.push(cpuMilliseconds() - start);
      }
    }
    const wetBlocks = (): number =>
      Number(world.getBlock({ x: -1, y: FLOOR + 1, z: 0 }).state.includes('water'));

    round.world.fill(...layer(LAKE - 1), 'air');
    runUntilAtRest();
    expectCount('wet blocks beside the lake', wetBlocks(), 1);
    round.world.fill(...layer(LAKE), 'air');
    runUntilAtRest();
    expectCount('wet blocks beside the lake', wetBlocks(), 0);

    const total = times.reduce((sum, time) => sum + time, 0);
    return {
      cost: { label: 'All ticks in which water moved', value: total, unit: 'ms' },
      work: changes,
      figures: [
        { label: 'Those ticks', value: times.length, unit: 'ticks' },
        { label: 'Their 99th percentile', value: percentile(times, 99), unit: 'ms', atMost: 10 },
        { label: 'One changed block', value: (total * 1e6) / changes, unit: 'ns' },
      ],
    };
  },
} satisfies Benchmark;
