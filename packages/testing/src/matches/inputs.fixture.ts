import { Stage } from 'arenakit';
import { parties, scores, tournaments } from 'arenakit/match';
import { MODERATOR, namesOf, type Run } from './run.fixture.js';

/** Picks one of the items. If there is none, the input does nothing. */
const withOne = (run: Run, items, act) => items.length > 0 && act(run.random.pick(items));

const ordinary = (run: Run) => run.online.filter(({ name }) => name !== MODERATOR);
const outside = (run: Run) => ordinary(run).filter((player) => !run.mg.getMGPlayer(player));
const inside = (run: Run) => run.online.filter((player) => run.mg.getMGPlayer(player));
const roundsIn = (run: Run, phase: Stage) => run.mg.rounds.filter((it) => it.phase === phase);
const present = ({ alivePlayers }) => alivePlayers.filter(({ away }) => !away);
const activeIn = (run: Run, phase: Stage) => roundsIn(run, phase).flatMap(present);
const anyMap = (run: Run) => run.random.pick(run.mg.arenas).id;

/** Makes an input in which one of some players types a command. */
const typed = (who, words) => (run: Run) =>
  withOne(run, who(run), (player) => run.command(player, words(run)));

function wait(run: Run, seconds: number): Promise<void> {
  run.note(`${seconds} s pass`);
  return run.server.advance({ seconds });
}

function drop(run: Run, player): Promise<void> {
  run.note(`${player.name} disconnects`);
  return player.disconnect();
}

function reconnect(run: Run, { name }): Promise<void> {
  run.note(`${name} connects`);
  return run.connect(name);
}

/** A fall out of the bounds is a death in every example. Those who fall do so in one tick. */
function fall(run: Run, members): void {
  run.note(`${namesOf(members)} fall`);
  for (const { body, round, location } of members) {
    body.client.move({ ...location, y: round.arena.bounds.min.y - 2 });
  }
}

function reload(run: Run): Promise<unknown> {
  run.note('the game is reloaded');
  return run.server.engine.reloadPlugin(run.mg.name);
}

function score(run: Run, member): void {
  run.note(`${member.name} scores enough to win`);
  run.mg.use(scores).add(member, 30);
}

function startTournament(run: Run): void {
  const cups = run.mg.use(tournaments);
  const sideSize = run.setting.config.maxPlayers > 2 ? run.random.int(1, 2) : 1;
  const players = run.random.shuffle(run.online);
  const count = Math.min(run.random.int(2, 3), Math.floor(players.length / sideSize));
  if (cups.current?.running || count < 2) return;
  const sides = Array.from({ length: count }, () => players.splice(0, sideSize));
  run.note(`a tournament of ${sides.map(namesOf).join(' ')} starts`);
  cups.start(sides, { pause: 1, forfeitAfter: 2, replays: 1 });
}

async function watchFullRound(run: Run, round, player): Promise<void> {
  await run.command(player, `spectate ${round.id}`);
  const watches = run.mg.getMGPlayer(player)?.round === round;
  run.count('full rounds watched');
  run.expect('a full round can be watched', watches, `${player.name}: ${player.messages.at(-1)}`);
}

/** The players vote for the other map while somebody watches, and the countdown runs out. */
async function outvote(run: Run, round): Promise<void> {
  const other = run.mg.arenas.find(({ id }) => id !== (round.arena.template ?? round.id));
  if (!other) return;
  await withOne(run, outside(run), (player) => run.command(player, `spectate ${round.id}`));
  for (const { body } of present(round)) await run.command(body, `vote ${other.id}`);
  await wait(run, 1);
}

/** Each input has a weight and a function. It picks players for whom it makes sense. */
export const INPUTS: Record<string, [weight: number, act: (run: Run) => unknown]> = {
  wait: [14, (run) => wait(run, run.random.pick([0.5, 1, 1]))],
  queue: [12, typed(outside, () => 'join')],
  joinMap: [4, typed(outside, (run) => `join ${anyMap(run)}`)],
  spectate: [2, typed(outside, (run) => run.random.pick(['spectate', `spectate ${anyMap(run)}`]))],
  leave: [2, typed(ordinary, () => 'leave')],
  vote: [2, typed(ordinary, (run) => `vote ${anyMap(run)}`)],
  outvote: [3, (run) => withOne(run, roundsIn(run, Stage.PREPARING), (it) => outvote(run, it))],
  watchFull: [
    2,
    (run) => {
      const full = run.mg.rounds.filter((it) => it.freeSeats === 0 && it.phase !== Stage.RESETTING);
      return withOne(run, full, (round) =>
        withOne(run, outside(run), (player) => watchFullRound(run, round, player)),
      );
    },
  ],
  team: [2, typed(ordinary, (run) => `team ${run.random.pick(['red', 'blue'])}`)],
  leaveAndReturn: [
    5,
    (run) =>
      withOne(run, inside(run), async (player) => {
        const { id } = run.mg.getMGPlayer(player).round;
        await run.command(player, 'leave');
        await run.command(player, `join ${id}`);
      }),
  ],

  drop: [3, (run) => withOne(run, run.online, (player) => drop(run, player))],
  reconnect: [
    5,
    (run) => {
      const offline = [...run.players.values()].filter(({ online }) => !online);
      return withOne(run, offline, (player) => reconnect(run, player));
    },
  ],
  dropRepeatedly: [
    1,
    (run) =>
      withOne(run, activeIn(run, Stage.PLAYING), async ({ name }) => {
        for (let drops = 0; drops < 3; drops++) {
          await drop(run, run.players.get(name));
          await wait(run, 1);
          await reconnect(run, { name });
        }
      }),
  ],
  dropInCountdown: [
    2,
    (run) => withOne(run, activeIn(run, Stage.PREPARING), ({ body }) => drop(run, body)),
  ],

  party: [
    2,
    async (run) => {
      const [leader, guest] = run.random.shuffle(ordinary(run));
      if (!guest) return;
      await run.command(leader, `party invite ${guest.name}`);
      await run.command(guest, 'party accept');
    },
  ],
  leaveParty: [1, typed(ordinary, () => 'party leave')],
  changeLeader: [
    1,
    (run) =>
      withOne(
        run,
        run.online.flatMap((player) => run.mg.use(parties).of(player) ?? []),
        ({ leader, members }) => run.command(leader, `party leader ${members.at(-1).name}`),
      ),
  ],

  fall: [3, (run) => withOne(run, activeIn(run, Stage.PLAYING), (one) => fall(run, [one]))],
  fallTogether: [
    1,
    (run) => withOne(run, roundsIn(run, Stage.PLAYING), (round) => fall(run, present(round))),
  ],
  eliminate: [
    2,
    (run) =>
      withOne(run, activeIn(run, Stage.PLAYING), (member) => {
        run.note(`${member.name} is put out`);
        member.setSpectating(true);
      }),
  ],
  score: [2, (run) => withOne(run, activeIn(run, Stage.PLAYING), (one) => score(run, one))],
  hurtAndMoveItem: [
    4,
    (run) =>
      withOne(run, inside(run), (player) => {
        run.note(`${player.name} is hurt, and takes an item on the cursor`);
        player.hurt(3);
        player.client.swapWithCursor(0);
      }),
  ],
  disturbPodium: [
    6,
    (run) => {
      const onPodium = activeIn(run, Stage.RESETTING);
      const ways = [(it) => drop(run, it), (it) => run.command(it, 'leave'), () => reload(run)];
      return withOne(run, onPodium, ({ body }) => run.random.pick(ways)(body));
    },
  ],

  chat: [4, (run) => withOne(run, ordinary(run), (player) => player.chat(`says ${run.tick}`))],
  vanish: [
    1,
    (run) => {
      const moderator = run.players.get(MODERATOR);
      const vanished = !run.moderation.isVanished(moderator);
      run.note(`${MODERATOR} ${vanished ? 'vanishes' : 'appears'}`);
      run.moderation.setVanished(moderator, vanished);
    },
  ],
  moderate: [
    2,
    typed(
      (run) => run.online.filter(({ name }) => name === MODERATOR),
      (run) => run.random.pick(['spectate', 'join', 'leave', `vote ${anyMap(run)}`]),
    ),
  ],

  tournament: [2, startTournament],
  withdraw: [0.5, typed(ordinary, () => 'tournament leave')],
  stop: [
    0.5,
    (run) =>
      withOne(run, roundsIn(run, Stage.PLAYING), async (round) => {
        run.stopped.add(round);
        await run.command(run.admin, `stop ${round.id}`);
        const stopped = round.destroyed || round.phase !== Stage.PLAYING;
        run.expect('an admin can stop any round', stopped, `${round.id} plays on`);
      }),
  ],
  deleteMap: [
    0.3,
    (run) => run.mg.getArena('second') && run.command(run.admin, 'arena delete second'),
  ],
  reload: [0.3, reload],
};

/** Picks an input by its weight, and performs it. */
export async function performInput(run: Run): Promise<void> {
  const inputs = Object.values(INPUTS);
  let left = run.random() * inputs.reduce((sum, [weight]) => sum + weight, 0);
  const [, act] = inputs.find(([weight]) => (left -= weight) < 0);
  run.stopped.clear();
  await act(run);
  await run.server.advance({ ticks: 1 });
}
