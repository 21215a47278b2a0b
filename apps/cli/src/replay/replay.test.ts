import { createTestServer } from '@arenakit/testing';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { duel } from '@arenakit/test-support/recorded-game';
import { loadGame } from '../games.js';
import { recorderFor } from './record.js';
import { runReplay } from './replay.js';

function printed(): () => string {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  return () => String(log.mock.lastCall?.[0]);
}

async function recorded(name: string): Promise<string> {
  const file = join(temporaryFolder(), 'round.replay');
  const { default: game, brain } = await loadGame(name);
  const server = await createTestServer({ plugins: [game], record: { file } });
  for (const bot of ['Ann', 'Bob']) server.addBot(game.name, { name: bot, brain });
  await server.advance({ seconds: 18 });
  await server.stop();
  return file;
}

function edit(file: string, from: string, to: string): void {
  writeFileSync(file, gunzipSync(readFileSync(file)).toString().replace(from, to));
}

describe('arenakit replay', () => {
  it.each(['spleef', 'ctf', 'koth', 'oitc', 'bedwars'])('finds %s by itself', async (name) => {
    const said = printed();
    expect(await runReplay(await recorded(name), undefined, {})).toBe(true);
    expect(said()).toMatch(/replays as recorded: \d+ events in \d+\.\d s\.$/);
  });

  it('names the first event that differs', async () => {
    const said = printed();
    const file = await recorded('spleef');
    edit(file, '"event":"round:started"', '"event":"round:begun"');
    expect(await runReplay(file, 'spleef', {})).toBe(false);
    expect(said()).toMatch(/recorded: tick \d+ round:begun\n {2}replayed: tick \d+ round:started/);
  });

  it('never imports a path that the file gives', async () => {
    const file = await recorded('spleef');
    const folder = temporaryFolder();
    const module = join(folder, 'game.mjs');
    const mark = join(folder, 'ran');
    writeFileSync(module, `(await import('node:fs')).writeFileSync(${JSON.stringify(mark)}, '');`);
    edit(file, '"game":"Spleef"', `"game":${JSON.stringify(module)}`);
    await expect(runReplay(file, undefined, {})).rejects.toThrow('which is not a bundled game');
    expect(existsSync(mark)).toBe(false);
  });
});

describe('serve --record', () => {
  it.each([
    ['rounds', true],
    ['rounds.2/', true],
    ['made.before', true],
    ['round.replay', false],
  ])('takes %s for a folder: %s', async (name, isFolder) => {
    const path = join(temporaryFolder(), name);
    if (name === 'made.before') mkdirSync(path);
    const recorder = recorderFor(path)!;
    const server = await createTestServer({ plugins: [duel()] });
    recorder.attach(server.host, server.engine);
    for (const bot of ['Ann', 'Bob']) server.addBot('Duel', { name: bot });
    await server.advance({ seconds: 8 });
    await server.stop();
    await recorder.close();
    if (isFolder) expect(readdirSync(path).length).toBeGreaterThan(1);
    else expect(readFileSync(path).length).toBeGreaterThan(0);
  });
});
