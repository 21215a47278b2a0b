import { createRandom } from '@arenakit/base';
import { MemoryStorage, openFileStorage } from 'arenakit/storage';
import { build } from 'esbuild';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { audit, prepareStorage, RECOVERY } from './server.fixture.js';

const KILLS = import.meta.env.MODE === 'soak' ? 1000 : 20;
/** This many processes load their code in advance, so that no kill waits for Node to start. */
const STARTED_EARLY = 2;
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Audits use a copy, so that the next process has to do its own recovery. */
async function copyOf(folder) {
  const files = await openFileStorage(folder);
  const copy = new MemoryStorage();
  for (const collection of [...RECOVERY, 'host', 'host-journal', 'host-names']) {
    for (const key of await files.keys(collection)) {
      await copy.write(collection, key, await files.read(collection, key));
    }
  }
  await files.close();
  return copy;
}

it(
  `loses and doubles nothing when a real process is killed ${KILLS} times`,
  { timeout: KILLS * 10_000 },
  async () => {
    const scratch = await mkdtemp(join(tmpdir(), 'arenakit-'));
    onTestFinished(() => rm(scratch, { recursive: true, force: true }));
    const folder = join(scratch, 'data');
    const script = join(scratch, 'child.mjs');
    await build({
      entryPoints: [path('child-process.fixture.ts')],
      tsconfig: path('../../../../tsconfig.json'),
      outfile: script,
      bundle: true,
      format: 'esm',
      platform: 'node',
    });
    const waiting = [];
    const startProcess = (seed) => {
      if (seed >= KILLS) return;
      const child = fork(script, [folder, String(seed)], { execArgv: [] });
      onTestFinished(() => void child.kill('SIGKILL'));
      waiting.push({ child, exited: once(child, 'exit') });
    };
    for (let seed = 0; seed < STARTED_EARLY; seed++) startProcess(seed);

    const files = await openFileStorage(folder);
    const blocks = await prepareStorage(files);
    await files.close();

    const random = createRandom('sigkill');
    let inRound = 0;
    const messages = new Set();
    for (let kill = 0; kill < KILLS; kill++) {
      const { child, exited } = waiting.shift();
      startProcess(kill + STARTED_EARLY);
      const moment = kill % 5 === 4 ? 'recovering' : 'playing';
      const delay = random.int(0, moment === 'recovering' ? 40 : 200);
      child.on(
        'message',
        (message) => message === moment && setTimeout(() => child.kill('SIGKILL'), delay),
      );
      child.on('message', (message) => messages.add(message));
      child.send('start');
      expect(await exited).toEqual([null, 'SIGKILL']);

      const stored = await copyOf(folder);
      if ((await stored.keys('belongings')).length > 0) inRound++;
      const promised = [...messages].filter((message) => message.startsWith('prize'));
      await audit(stored, { blocks, plot: ['minecraft:air'], owed: new Map(), promised });
    }
    expect(inRound).toBeGreaterThan(KILLS / 4);
    expect([...messages]).toEqual(
      expect.arrayContaining(['rejoined', 'copied', expect.stringMatching(/^prize/)]),
    );
  },
);
