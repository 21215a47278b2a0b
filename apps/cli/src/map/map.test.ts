import { folderWith } from '@arenakit/test-support/folder';
import { mapOf } from '@arenakit/test-support/game-map';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { chunk, worldWith } from '../../../../packages/files/src/map/worlds.fixture.js';
import { runMap } from './map.js';
import { drawMap } from './picture.js';

it('prints a summary, and draws the highest visible block of each column', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  const blocks = { '0 3 0': 'stone', '0 20 0': 'red_wool', '2 3 1': 'water', '2 9 1': 'barrier' };
  const out = join(folderWith(), 'map.png');
  await runMap(worldWith(chunk(4189, blocks)), { png: out });
  expect(log.mock.calls.join('\n')).toMatch(/0 3 0 to 2 20 1\nSize +3 × 18 × 2\nBlocks +4\n/);

  const { width, height, data } = PNG.sync.read(readFileSync(out));
  const colorAt = (x, z) => data.readUIntBE((z * 16 * width + x * 16) * 4, 3);
  expect([width, height]).toEqual([48, 32]);
  expect([colorAt(0, 0), colorAt(1, 0), colorAt(2, 1)]).toEqual([0xb02a26, 0x14161c, 0x3f6fd8]);
});

it('draws a very wide map in a picture of limited size', () => {
  const map = mapOf({ '-1000000 0 0': 'stone', '1000000 0 0': 'stone' });
  expect(drawMap(map)).toMatchObject({ width: 2048, height: 1 });
});

it('never writes the picture over a file that is not a picture', async () => {
  await expect(runMap('castle.zip', { png: 'castle.zip' })).rejects.toThrow('must end in .png');
});
