import { Stage, type Block, type Position, type World } from 'arenakit';
import { createHeadlessHost } from 'arenakit/headless';
import { setImmediate } from 'node:timers/promises';
import type { Benchmark, Figure } from '../benchmark.js';
import { expectCount, median, percentile } from '../instruments.js';
import { startServer } from '../server.js';

const SIDE = 100;
const ORIGIN = { x: 0, y: 0, z: 0 };
const SPAWN = { world: 'world', x: 1, y: 1, z: 1 };
const PALETTE = ['stone', 'dirt', 'oak_planks', 'glass'].map((name) => ({
  state: `minecraft:${name}`,
}));

/**
 * Returns patches of four kinds of block, as in a real map, so that no section has only one kind.
 */
const blockAt = ({ x, y, z }: Position): Block =>
  PALETTE[((x >> 2) + y + (z >> 1)) % PALETTE.length] as Block;

function forEachBlock(farCorner: Position, visit: (position: Position) => void): void {
  for (let y = 0; y <= farCorner.y; y++) {
    for (let z = 0; z <= farCorner.z; z++)
      for (let x = 0; x <= farCorner.x; x++) visit({ x, y, z });
  }
}

const build = (world: World, farCorner: Position): void =>
  forEachBlock(farCorner, (position) => world.setBlock(position, blockAt(position)));

interface Timings {
  readonly total: number;
  readonly bare: number;
  readonly ticks: readonly number[];
  /** The longest tick, with the work that it started. The last tick starts the host's save. */
  readonly stall: number;
}

/**
 * Each round overwrites every block. The time runs from the end of the round until the arena is
 * saved and can be joined again.
 */
async function rollBack(size: number, plays: number, bounds: 'with' | 'without'): Promise<Timings> {
  const farCorner = { x: SIDE - 1, y: size / SIDE ** 2 - 1, z: SIDE - 1 };
  const server = await startServer({ keepIn: 'files' });
  const world = server.mg.world('world');
  const bareWorld = (await createHeadlessHost()).createWorld('world');
  build(world, farCorner);
  server.mg.defineArena('map', SPAWN, ...(bounds === 'with' ? [ORIGIN, farCorner] : []));
  const round = server.mg.createRound('map');

  const totals: number[] = [];
  const bareLoops: number[] = [];
  const ticks: number[] = [];
  const stalls: number[] = [];
  for (let play = 0; play < plays; play++) {
    round.start();
    await server.tick();
    round.world.fill(ORIGIN, farCorner, 'gravel');
    await server.host.save();
    await server.tick();

    const start = performance.now();
    round.end();
    while (round.stage !== Stage.WAITING) {
      const before = performance.now();
      const written = server.tick();
      // The code is compiled during the first round, so its ticks count only for `stall`.
      if (play > 0) ticks.push(performance.now() - before);
      await setImmediate();
      stalls.push(performance.now() - before);
      await written;
    }
    totals.push(performance.now() - start);
    let restored = 0;
    forEachBlock(
      farCorner,
      (at) => void (world.getBlock(at).state === blockAt(at).state && restored++),
    );
    expectCount('restored blocks', restored, size);

    bareWorld.fill(ORIGIN, farCorner, 'gravel');
    const bareStart = performance.now();
    build(bareWorld, farCorner);
    bareLoops.push(performance.now() - bareStart);
  }
  return { total: median(totals), bare: median(bareLoops), ticks, stall: Math.max(...stalls) };
}

function targets(kind: string, { total, bare, ticks, stall }: Timings): Figure[] {
  return [
    { label: `${kind}, over the loop`, value: total / bare, unit: '×', atMost: 3 },
    { label: `${kind}, 99% of ticks`, value: percentile(ticks, 99), unit: 'ms', atMost: 10 },
    { label: `${kind}, the longest with its save`, value: stall, unit: 'ms' },
  ];
}

export default {
  title: 'Rolling back changed blocks, beside a bare loop of writes',
  size: 1_000_000,
  of: 'blocks',
  async measure(size) {
    const bounded = await rollBack(size, 9, 'with');
    const logged = await rollBack(size, 5, 'without');
    return {
      cost: { label: 'With bounds', value: bounded.total, unit: 'ms' },
      figures: [
        { label: 'Without bounds', value: logged.total, unit: 'ms' },
        { label: 'The loop', value: bounded.bare, unit: 'ms' },
        ...targets('With bounds', bounded),
        ...targets('Without bounds', logged),
      ],
    };
  },
} satisfies Benchmark;
