import type { Benchmark } from '../benchmark.js';
import { bytesInUse } from '../instruments.js';
import { startServer } from '../server.js';

const COPIES = 200;
const SIDE = 100;
const BLOCKS = ['stone', 'dirt', 'oak_planks', 'glass'];

async function kilobytesOf(height: number): Promise<{ template: number; copy: number }> {
  const { mg, engine } = await startServer();
  const farCorner = { x: SIDE - 1, y: height - 1, z: SIDE - 1 };
  const empty = bytesInUse();
  for (let y = 0; y < height; y++) {
    mg.world('world').fill(
      { x: 0, y, z: 0 },
      { ...farCorner, y },
      BLOCKS[y % BLOCKS.length] ?? 'stone',
    );
  }
  mg.defineArena('map', { world: 'world', x: 1, y: 1, z: 1 }, { x: 0, y: 0, z: 0 }, farCorner);
  const built = bytesInUse();
  for (let i = 0; i < COPIES; i++) mg.createCopy('map');
  const copy = (bytesInUse() - built) / COPIES / 1000;
  await engine.stop();
  return { template: (built - empty) / 1000, copy };
}

export default {
  title: 'The memory of an untouched copy of an arena, with its round',
  size: 1_000_000,
  of: 'blocks',
  async measure(size) {
    // A warm-up, because the memory of the first run includes the compiled code.
    await kilobytesOf(2);
    const { template, copy } = await kilobytesOf(size / SIDE ** 2);
    return {
      cost: { label: 'A copy', value: copy, unit: 'kB' },
      figures: [
        { label: 'Its template', value: template, unit: 'kB' },
        { label: 'Over its template', value: (copy / template) * 100, unit: '%', atMost: 5 },
      ],
    };
  },
} satisfies Benchmark;
