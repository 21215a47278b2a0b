import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { GameMap, Position } from 'arenakit';
import { loadMap } from 'arenakit/files';
import type { Benchmark, Measurement } from '../benchmark.js';
import { bytesInUse, cpuMilliseconds, expectCount, median } from '../instruments.js';
import { CHUNKS_IN_ROW, HEIGHT, VERSION, writeWorld } from './maps/world.js';

const TURNS = 5;

interface PeerWorld {
  load(x: number, z: number): Promise<{ getBlockStateId(position: Position): number }>;
  close(): Promise<unknown>;
}

// It is loaded with `require`, so this file compiles without prismarine-provider-anvil.
const peer = createRequire(import.meta.url)('prismarine-provider-anvil') as {
  Anvil(version: string): new (folder: string) => PeerWorld;
};
const Anvil = peer.Anvil(VERSION);

/** Each of these functions visits every block of the world, and counts those that are not air. */
function countInMap({ sections }: GameMap): number {
  let count = 0;
  for (const { blocks } of sections) {
    for (let index = 0; index < 4096; index++) if (blocks[index] !== 0) count++;
  }
  return count;
}

async function countWithPeer(folder: string, chunks: number): Promise<number> {
  const world = new Anvil(join(folder, 'region'));
  const position = { x: 0, y: 0, z: 0 };
  let count = 0;
  for (let index = 0; index < chunks; index++) {
    const chunk = await world.load(index % CHUNKS_IN_ROW, Math.floor(index / CHUNKS_IN_ROW));
    for (position.y = 0; position.y < HEIGHT; position.y++) {
      for (position.z = 0; position.z < 16; position.z++) {
        for (position.x = 0; position.x < 16; position.x++) {
          if (chunk.getBlockStateId(position) !== 0) count++;
        }
      }
    }
  }
  await world.close();
  return count;
}

/** Returns the size of the map, and the most CPU time that passed between two pauses. */
async function measureOneLoad(folder: string): Promise<{ bytes: number; longestStep: number }> {
  const before = bytesInUse();
  let last = cpuMilliseconds();
  let longestStep = 0;
  function onProgress(): void {
    longestStep = Math.max(longestStep, cpuMilliseconds() - last);
    last = cpuMilliseconds();
  }
  const map = await loadMap(folder, { onProgress });
  return { bytes: (bytesInUse() - before) / map.blockCount, longestStep };
}

async function compare(folder: string, chunks: number): Promise<Measurement> {
  const blocks = writeWorld(folder, chunks);
  async function time(count: () => Promise<number>): Promise<number> {
    // Neither library pays for the other's garbage.
    globalThis.gc?.();
    const start = cpuMilliseconds();
    expectCount('blocks', await count(), blocks);
    return cpuMilliseconds() - start;
  }
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let turn = 0; turn < TURNS; turn++) {
    ours.push(await time(async () => countInMap(await loadMap(folder))));
    theirs.push(await time(() => countWithPeer(folder, chunks)));
  }
  const { bytes, longestStep } = await measureOneLoad(folder);
  const ratio = median(ours) / median(theirs);
  return {
    cost: { label: 'loadMap', value: median(ours), unit: 'ms' },
    work: blocks,
    figures: [
      { label: 'prismarine-provider-anvil', value: median(theirs), unit: 'ms' },
      { label: "Time against the peer's", value: ratio, unit: '×', atMost: 1 / 3 },
      { label: 'Blocks that are not air', value: blocks, unit: '' },
      { label: 'Memory for each of them', value: bytes, unit: 'bytes', atMost: 2 },
      { label: 'Longest step between two pauses', value: longestStep, unit: 'ms' },
    ],
  };
}

export default {
  title: 'Loading a world and visiting every block, beside prismarine-provider-anvil',
  size: 1000,
  of: 'chunks',
  async measure(chunks) {
    const folder = mkdtempSync(join(tmpdir(), 'arenakit-bench-'));
    try {
      return await compare(folder, chunks);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
} satisfies Benchmark;
