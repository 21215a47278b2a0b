// Plays random moves on real files, as fast as it can, until it is killed.
import { openFileStorage } from 'arenakit/storage';
import fc from 'fast-check';
import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { logIn, MOVES, play, reward } from './moves.fixture.js';
import { startServer, trackMemberships } from './server.fixture.js';

/** A stuck arrow despawns after 1,200 ticks, and the audit would report it as lost. */
const LAST_TICK = 1100;

const [folder, seed] = process.argv.slice(2);
const moves = fc.sample(fc.oneof(...MOVES), { seed: Number(seed), numRuns: 1000 });
// This process must not outlive a test that failed to kill it.
process.on('disconnect', () => process.exit(1));

// The test starts this process early, while an older one still uses the folder.
await once(process, 'message');
const storage = await openFileStorage(folder);
process.send('recovering');
const server = await startServer(storage, { autoRespawn: true });
const memberships = trackMemberships(server);
server.engine.on('player:joined', () => process.send('playing'));
server.engine.on('player:rejoined', () => process.send('rejoined'));
server.engine.on('round:created', ({ round }) => round.arena.template && process.send('copied'));

for (let turn = 0; server.host.ticks < LAST_TICK; turn++) {
  const action = moves[turn % moves.length];
  logIn(server, action);
  await play(server, action, () => {});
  const prize = `prize ${seed}.${turn}`;
  if (action.kind === 'reward' && reward(memberships, action.who, prize)) {
    server.engine.settle().then(() => process.send(prize));
  }
  await (turn % 4 === 0 ? server.advance({ ticks: 1 }) : setImmediate());
}
