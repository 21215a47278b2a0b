import { createRandom } from '@arenakit/base';
import { restoreBackup, writeBackup } from '@arenakit/storage/internal';
import { folderWith } from '@arenakit/test-support/folder';
import { openFileStorage } from 'arenakit/storage';
import fc from 'fast-check';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { logIn, MOVES, play, reward } from './moves.fixture.js';
import { audit, prepareStorage, startServer, trackMemberships } from './server.fixture.js';

const SERVERS = import.meta.env.MODE === 'soak' ? 50 : 1;
const BACKUPS_PER_SERVER = 4;
/** A stuck arrow despawns after 1,200 ticks, and the audit would report it as lost. */
const LAST_TICK = 1100;

/** Plays random moves on real files, and takes backups while the moves go on. */
async function backUpBusyServer(seed) {
  const random = createRandom(`backup ${seed}`);
  const moves = fc.sample(fc.oneof(...MOVES), { seed, numRuns: 1000 });
  const storage = await openFileStorage(folderWith());
  const blocks = await prepareStorage(storage);
  const server = await startServer(storage, { autoRespawn: true });
  const memberships = trackMemberships(server);
  const promised = [];
  let turn = 0;

  async function playTurn() {
    if (server.host.ticks >= LAST_TICK) return setImmediate();
    const action = moves[++turn % moves.length];
    logIn(server, action);
    await play(server, action, () => {});
    const prize = `prize ${turn}`;
    if (action.kind === 'reward' && reward(memberships, action.who, prize)) {
      void server.engine.settle().then(() => promised.push(prize));
    }
    await (turn % 4 === 0 ? server.advance({ ticks: 1 }) : setImmediate());
  }

  const backups = [];
  while (backups.length < BACKUPS_PER_SERVER) {
    for (let turns = random.int(1, 40); turns > 0; turns--) await playTurn();
    const file = join(folderWith(), 'backup.zip');
    const before = { turn, promised: [...promised] };
    let done = false;
    const writing = writeBackup(file, { storage }).finally(() => (done = true));
    while (!done) await playTurn();
    await writing;
    backups.push({ file, blocks, promised: before.promised, turnsDuring: turn - before.turn });
  }
  await server.stop();
  await storage.close();
  return backups;
}

it(
  `loses and doubles nothing in ${SERVERS * BACKUPS_PER_SERVER} backups of a busy server`,
  { timeout: SERVERS * 60_000 },
  async () => {
    let inRound = 0;
    let busy = 0;
    for (let seed = 0; seed < SERVERS; seed++) {
      for (const { file, blocks, promised, turnsDuring } of await backUpBusyServer(seed)) {
        const folder = folderWith();
        await restoreBackup(file, folder);
        const storage = await openFileStorage(folder);
        if ((await storage.keys('belongings')).length > 0) inRound++;
        if (turnsDuring > 0) busy++;
        await audit(storage, { blocks, plot: ['minecraft:air'], owed: new Map(), promised });
        await storage.close();
      }
    }
    expect(inRound).toBeGreaterThanOrEqual(SERVERS);
    expect(busy).toBeGreaterThanOrEqual(SERVERS * BACKUPS_PER_SERVER * 0.75);
  },
);
