// Run with `node --expose-gc --import tsx bench/copies.ts`. Ratios compare memory within one run.
import { createEngine } from '@arenakit/core';
import { createHeadlessHost } from '@arenakit/headless';
import { MemoryStorage } from '@arenakit/storage';
import { defaultFeatures } from '@arenakit/sdk';

const COPIES = 200;
const SIZES = [
  [64, 32],
  [128, 64],
  [256, 64],
] as const;
const BLOCKS = ['stone', 'dirt', 'oak_planks', 'glass'];

function bytesInUse(): number {
  if (!globalThis.gc) throw new Error('Run it with --expose-gc.');
  // The second pass frees the buffers that the first found.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function measure(side: number, height: number): Promise<string> {
  const host = await createHeadlessHost();
  const engine = await createEngine({
    host,
    storage: new MemoryStorage(),
    features: defaultFeatures,
  });
  const mg = await engine.registerPlugin({ name: 'Bench', setup: () => undefined });
  const far = { x: side - 1, y: height - 1, z: side - 1 };
  const empty = bytesInUse();
  for (let y = 0; y < height; y++) {
    mg.world('world').fill({ x: 0, y, z: 0 }, { ...far, y }, BLOCKS[y % BLOCKS.length] ?? 'stone');
  }
  mg.defineArena('map', { world: 'world', x: 1, y: 1, z: 1 }, { x: 0, y: 0, z: 0 }, far);
  const built = bytesInUse();
  for (let i = 0; i < COPIES; i++) mg.createCopy('map');
  const [template, copy] = [built - empty, (bytesInUse() - built) / COPIES];
  await engine.stop();
  const kB = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
  const share = ((copy / template) * 100).toFixed(2);
  return `${side} × ${height} × ${side}: template ${kB(template)}, copy ${kB(copy)}, ${share}%`;
}

// The first run also pays for compiled code.
await measure(...SIZES[0]);
for (const [side, height] of SIZES) console.log(await measure(side, height));
