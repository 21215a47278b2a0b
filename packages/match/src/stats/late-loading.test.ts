import { answer, scene } from '@arenakit/test-support/match-game';
import { data } from 'arenakit/data';
import { stats } from 'arenakit/match';
import { MemoryStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it, vi } from 'vitest';

const RECORDS = 'shared/game/arenakit.stats';
const playerNumber = (number) => ({ id: `id-${number}`, name: `Player${number}` });

/** Each player has as many kills as their number. */
async function storageWithRecords() {
  const sharedStorage = new MemoryStorage();
  const documents = new Map();
  for (let kills = 1; kills <= 2001; kills++) {
    const { id, name } = playerNumber(kills);
    documents.set(id, { version: 1, data: { name, counters: { kills } } });
    await sharedStorage.write(RECORDS, id, documents.get(id));
  }
  // Only a storage that has readSync, as a data folder does, loads late.
  return Object.assign(sharedStorage, { readSync: (_, id) => documents.get(id) });
}

async function sceneWithRecords() {
  const sharedStorage = await storageWithRecords();
  const setup = (mg) => mg.use(stats).define({ kills: 'Kills' });
  const read = vi.spyOn(sharedStorage, 'read');
  return { ...(await scene(setup, { server: { sharedStorage } })), read };
}

describe('a game with many records', () => {
  it('starts without them, counts exactly meanwhile, and then ranks them', async () => {
    const { server, made, players, read } = await sceneWithRecords();
    expect(read.mock.calls.length).toBe(0);
    const [veteran, newcomer] = [playerNumber(7), playerNumber(0)];
    made.add(veteran, 'kills', 3000);
    expect([made.get(veteran, 'kills'), made.get(newcomer, 'rating')]).toEqual([3007, 1000]);
    expect([made.top('kills'), made.placingOf(veteran, 'kills')]).toEqual([[], undefined]);
    expect((await answer(players[0], '/game top'))[0]).toContain('still loading');

    await server.advance({ seconds: 3 });
    expect(made.top('kills', 2).map(({ value }) => value)).toEqual([3007, 2001]);
  });

  it('can wait for them in its setup', async () => {
    let best;
    async function setup(mg) {
      const made = mg.use(stats).define({ kills: 'Kills' });
      await mg.use(data).ready;
      [best] = made.top('kills');
    }
    const sharedStorage = await storageWithRecords();
    await createTestServer({ sharedStorage, plugins: [{ name: 'Game', setup }] });
    expect(best.name).toBe('Player2001');
  });

  it('does not read the rest when it is unloaded', async () => {
    const { server, mg, read } = await sceneWithRecords();
    const loading = mg.use(data).ready;
    await server.engine.stop();
    await loading;
    expect(read.mock.calls.length).toBeLessThan(2001);
  });
});
