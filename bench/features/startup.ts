import type { Json } from 'arenakit';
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
const READY = 'is ready';
const LONGEST_RUN_MS = 300_000;
const PLAYERS_PER_LANGUAGE_CHOICE = 100;
const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Stores what a player leaves behind after some rounds of CTF and TTT. */
async function storeResults(
  storage: MemoryStorage,
  { id, name }: HeadlessPlayer,
  index: number,
): Promise<void> {
  const store = (collection: string, data: Json): Promise<void> =>
    storage.write(collection, id, { version: 1, data });
  await store('shared/ctf/arenakit.stats', {
    name,
    wins: index + 1,
    losses: 1,
    draws: 0,
    rating: 1000,
    counters: {},
  });
  await store('shared/ttt/karma', 990);
  if (index % PLAYERS_PER_LANGUAGE_CHOICE === 0) await store('languages', { locale: 'de' });
}

/** Returns a data folder on which this many players have played. */
async function folderWithPlayers(count: number): Promise<string> {
  const memory = new MemoryStorage();
  const host = await createHeadlessHost({ storage: memory });
  for (let index = 0; index < count; index++) {
    const player = new HeadlessPlayer(host, { name: `Player${index}` });
    host.connect(player);
    host.disconnect(player);
    await storeResults(memory, player, index);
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

/**
 * Returns the seconds from starting `arenakit serve` until it prints the text. Once it is ready, the
 * command is typed again and again.
 */
async function secondsUntil(text: string, data: string, command?: string): Promise<number> {
  const args = [COMMAND, 'serve', '--port', '0', '--console-port', '0', '--data', data];
  const start = performance.now();
  const server = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  let seconds: number | undefined;
  let typing: NodeJS.Timeout | undefined;
  server.stdout.setEncoding('utf8').on('data', (output: string) => {
    if (command && output.includes(READY)) {
      typing = setInterval(() => server.stdin.write(`${command}\n`), 250);
    }
    if (seconds !== undefined || !output.includes(text)) return;
    seconds = (performance.now() - start) / 1000;
    clearInterval(typing);
    server.kill('SIGTERM');
  });
  const overdue = setTimeout(() => server.kill('SIGKILL'), LONGEST_RUN_MS);
  await once(server, 'close');
  clearTimeout(overdue);
  clearInterval(typing);
  if (seconds === undefined) throw new Error(`The server did not print "${text}".`);
  return seconds;
}

export default {
  title: 'Starting a server with the bundled games, on which many players have played',
  size: 100_000,
  of: 'players',
  async measure(size) {
    const few = await folderWithPlayers(FEW);
    const many = await folderWithPlayers(size);
    const withFew: number[] = [];
    const withMany: number[] = [];
    for (let turn = 0; turn < STARTS; turn++) {
      withFew.push(await secondsUntil(READY, few));
      withMany.push(await secondsUntil(READY, many));
    }
    const seconds = median(withMany);
    const ratio = seconds / median(withFew);
    // The last player has the most wins, so this also proves that the server reads the records.
    const ranked = await secondsUntil(`Player${size - 1}`, many, 'ctf top wins');
    return {
      cost: { label: 'Until it is ready', value: seconds, unit: 's' },
      figures: [
        { label: 'Over a start with 100 players', value: ratio, unit: '×', atMost: 1.5 },
        { label: 'Until the leaderboard has loaded', value: ranked, unit: 's' },
      ],
    };
  },
} satisfies Benchmark;
