import type { Check, Run } from './run.fixture.js';

/** Checks that spectators take no seats, and that they follow a round that a vote moves. */
export function checkSpectators(run: Run): Check {
  /** The people in each round that was about to start during this step. */
  const starts = [];
  const bodies = (members) => members.filter(({ away }) => !away).map(({ body }) => body);
  run.on(
    'round:start',
    ({ round }) => {
      starts.push({
        round,
        players: bodies(round.alivePlayers),
        watchers: bodies(round.spectators),
      });
    },
    Infinity,
  );
  /** For each player, the round that they entered after they last left one. */
  const entered = new Map();
  run.on('player:joined', ({ player, round }) => entered.set(player.body, round));

  return {
    afterStep() {
      for (const { round, players, watchers } of starts.splice(0)) {
        const [mover] = players;
        const target = entered.get(mover);
        if (target === round || !mover?.messages.some((line) => /won the vote/.test(line)))
          continue;
        if (run.mg.getMGPlayer(mover)?.round !== target || round.alivePlayers.length > 0) continue;
        for (const watcher of watchers.filter(({ online }) => online)) {
          run.count('spectators moved by a vote');
          // A spectator who was in the queue may have been given a seat in any round.
          const follows = entered.get(watcher) !== round;
          const member = run.mg.getMGPlayer(watcher);
          const isThere = member && (member.round === target || !member.spectating);
          const fault = `${watcher.name} did not follow to ${target.id}`;
          run.expect('spectators follow a round that a vote moves', follows && isThere, fault);
        }
      }
      for (const round of run.mg.rounds) {
        const limit = round.config.get('maxPlayers');
        const playing = round.alivePlayers.length;
        run.expect('no round is overfilled', playing <= limit, `${round.id} has ${playing}`);
        if (round.phase !== 'waiting') continue;
        const fault = `${round.id} has ${round.freeSeats} free seats`;
        run.expect('spectators take no seats', round.freeSeats === limit - playing, fault);
      }
    },
  };
}
