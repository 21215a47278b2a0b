import { listings } from '@arenakit/matchmaking';
import { Stage } from 'arenakit';
import { parties, queue, tournaments } from 'arenakit/match';
import { namesOf, type Check, type Run } from './run.fixture.js';

const heardSince = (player, count: number, words: RegExp): boolean =>
  player.messages.slice(count).some((line) => words.test(line));

/** Returns true if no countdown, play or tournament is under way. */
export const isQuiet = ({ mg }: Run): boolean =>
  !mg.use(tournaments).current?.running &&
  mg.rounds.every(
    ({ stage, players }) => stage === Stage.WAITING && !players.some((it) => it.away),
  );

/** Checks that a player who was in the queue gets a seat, or learns that they will not. */
export function checkQueue(run: Run): Check {
  /** The number of messages that each waiting player had when they were last seen waiting. */
  const waiting = new Map();
  run.on('player:joined', ({ player }) => player.spectating || waiting.delete(player.body));
  return {
    afterStep() {
      const now = run.mg.use(queue).waiting;
      for (const [player, count] of waiting) {
        if (now.includes(player)) continue;
        const told = !player.online || heardSince(player, count, /queue|no longer in the party/);
        run.expect('a lost place in the queue is explained', told, `${player.name} was not told`);
        waiting.delete(player);
      }
      for (const player of now) waiting.set(player, player.messages.length);
      if (now.length > 0) run.count('steps with a queue');
    },
    whenQuiet() {
      const left = run.mg.use(queue).waiting;
      const watched = run.mg.rounds.some((round) => round.spectators.length > 0);
      const rule = watched ? 'spectators take no seats' : 'the queue empties';
      // A party may need more seats than a round that waits for opponents has left.
      const stuck = left.filter((player) => !run.mg.use(parties).of(player));
      run.expect(rule, stuck.length === 0, `${namesOf(stuck)} still wait`);
    },
  };
}

/** Checks that every round ends, or waits for a reason that its players know. */
export function checkRounds(run: Run): Check {
  return {
    whenQuiet() {
      for (const round of run.mg.rounds) {
        const { id, stage, alivePlayers, config } = round;
        if (run.mg.use(listings).bookingOf(round)) continue;
        run.expect('every play ends', stage === Stage.WAITING, `${id} is in ${stage}`);
        const told = alivePlayers.some(({ body }) => heardSince(body, 0, /Waiting for opponents/));
        const counted = alivePlayers.filter(({ vanished }) => !vanished || round.freeSeats === 0);
        const mayWait = told || counted.length < config.get('minPlayers');
        run.expect('a round with enough players starts', mayWait, namesOf(alivePlayers));
      }
    },
  };
}

/** Checks that every tournament gets a champion, or that its entrants learn why it does not. */
export function checkTournaments(run: Run): Check {
  let last;
  const messageCounts = new Map();
  return {
    afterStep() {
      const { current } = run.mg.use(tournaments);
      if (last && last !== current && !last.champion) {
        const entered = ({ id }) => last.entrants.some(({ ids }) => ids.includes(id));
        const isTold = (player) => heardSince(player, messageCounts.get(player), /tournament/);
        const told = run.online.filter(entered).every(isTold);
        run.expect('the end of a tournament is announced', told, 'a reload ended it silently');
      }
      last = current?.running ? current : undefined;
      for (const player of run.online) messageCounts.set(player, player.messages.length);
    },
    whenQuiet() {
      const { current } = run.mg.use(tournaments);
      run.expect('every tournament ends', !current?.running, 'it is still running');
    },
  };
}
