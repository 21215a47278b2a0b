import { createHeadlessHost, HeadlessPlayer } from 'arenakit/headless';
import { MemoryStorage, openFileStorage } from 'arenakit/storage';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Benchmark } from '../benchmark.js';
import { expectCount, median } from '../instruments.js';
import { temporaryFolder } from '../server.js';

const FEW = 100;
const STARTS = 3;
const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Returns a data folder on which this many players have connected. */
async function folderWithPlayers(count: number): Promise<string> {
  const memory = new MemoryStorage();
  const host = await createHeadlessHost({ storage: memory });
  for (let index = 0; index < count; index++) {
    const player = new HeadlessPlayer(host, { name: `Player${index}` });
    host.connect(player);
    host.disconnect(player);
  }
  await host.close();

  const storage = await openFileStorage(temporaryFolder());
  // Write the files directly, because the storage would sync each of the 100,000 to disk.
  for (const collection of await memory.collections()) {
    mkdirSync(dirname(storage.locate(collection, 'any')));
    for (const key of await memory.keys(collection)) {
      const text = JSON.stringify(await memory.read(collection, key));
      writeFileSync(storage.locate(collection, key), text);
    }
  }
  const players = (await storage.keys('host')).filter((key) => key.startsWith('player/'));
  expectCount('players', players.length, count);
  await storage.close();
  return storage.folder;
}

/** Returns the seconds from starting `arenakit serve` until it says that it is ready. */
async function secondsToStart(data: string): Promise<number> {
  const args = [COMMAND, 'serve', '--port', '0', '--console-port', '0', '--data', data];
  const start = performance.now();
  const server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  let seconds: number | undefined;
  server.stdout.setEncoding('utf8').on('data', (text: string) => {
    if (!text.includes('is ready')) return;
    seconds = (performance.now() - start) / 1000;
    server.kill('SIGTERM');
  });
  await once(server, 'close');
  if (seconds === undefined) throw new Error('The server did not start.');
  return seconds;
}

export default {
  title: 'Starting a server with the bundled games, on which many players have connected',
  size: 100_000,
  of: 'players',
  async measure(size) {
    const few = await folderWithPlayers(FEW);
    const many = await folderWithPlayers(size);
    const withFew: number[] = [];
    const withMany: number[] = [];
    for (let turn = 0; turn < STARTS; turn++) {
      withFew.push(await secondsToStart(few));
      withMany.push(await secondsToStart(many));
    }
    const seconds = median(withMany);
    const ratio = seconds / median(withFew);
    return {
      cost: { label: 'Until it is ready', value: seconds, unit: 's' },
      figures: [{ label: 'Over a start with 100 players', value: ratio, unit: '×', atMost: 1.5 }],
    };
  },
} satisfies Benchmark;
