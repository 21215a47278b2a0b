import { Stage, TICKS_PER_SECOND } from 'arenakit/core';
import { records, victory } from 'arenakit/match';
import { PRIZES } from './games.fixture.js';
import { namesOf, type Check, type Run } from './run.fixture.js';

/** The facts about one play, as the test has seen them. */
class Play {
  readonly contestants = new Map();
  /** The players who were eliminated while others played on. */
  readonly outEarly = new Set<string>();
  /** These three are set when play stops. */
  stayed: Set<string>;
  longEnough: boolean;
  podiumWinners;
  results;
  endReason: string | undefined;
  stopped = false;

  constructor(readonly startedAt: number) {}
}

const withOutcome = (results, wanted: string) =>
  results.filter(({ outcome }) => outcome === wanted).map(({ player }) => player);

function watchPlays(run: Run, onEnded: (play: Play) => void): void {
  const plays = new WeakMap<object, Play>();
  run.on('round:started', ({ round }) => {
    const play = new Play(run.tick);
    for (const player of round.alivePlayers) play.contestants.set(player.name, player);
    plays.set(round, play);
  });
  for (const name of ['player:joined', 'player:spectating']) {
    run.on(name, ({ round, player }) => {
      if (round.phase !== Stage.PLAYING || player.spectating) return;
      plays.get(round)?.contestants.set(player.name, player);
    });
  }
  run.on('stage:change', ({ round }) => {
    const play = plays.get(round);
    if (!play || round.phase !== Stage.PLAYING) return;
    const stayed = [...play.contestants.values()].filter(({ inRound }) => inRound);
    const leastTicks = (run.setting.config.minPlayingTime ?? 0) * TICKS_PER_SECOND;
    play.stayed = new Set(stayed.map(({ name }) => name));
    play.longEnough = run.tick - play.startedAt >= leastTicks;
    // In Spleef nobody waits to respawn, so each spectator has been eliminated.
    if (run.setting.usesMatch || round.alivePlayers.length === 0) return;
    for (const { name, spectating } of stayed) if (spectating) play.outEarly.add(name);
  });
  run.on('stage:changed', ({ round, to }) => {
    if (to !== 'podium') return;
    const verdict = run.mg.use(victory).verdictOf(round);
    plays.get(round).podiumWinners = verdict === 'draw' ? [] : verdict.players;
  });
  run.on('match:decided', ({ round, results }) => {
    const play = plays.get(round);
    run.expect('a play has one result', !play.results, `${round.id} was decided twice`);
    play.results = results;
  });
  run.on('round:ended', ({ round, reason }) => {
    const play = plays.get(round);
    if (!play) return;
    play.endReason = reason;
    play.stopped = run.stopped.has(round);
  });
  // The result is known by the time that the round is reset or destroyed.
  for (const name of ['round:reset', 'round:destroyed']) {
    run.on(name, ({ round }) => {
      if (plays.has(round)) onEnded(plays.get(round));
      plays.delete(round);
    });
  }
}

function checkPlay(run: Run, play: Play): void {
  const { results = [], podiumWinners } = play;
  const told = `${results.map(({ player, outcome }) => `${player.name} ${outcome}`)}`;
  if (podiumWinners) {
    run.count(podiumWinners.length > 0 ? 'podiums' : 'drawn podiums');
    const stands = play.results && namesOf(withOutcome(results, 'win')) === namesOf(podiumWinners);
    const fault = `${namesOf(podiumWinners)} won, but the result is [${told}]`;
    run.expect('a decided result stands', stands, fault);
  }
  const playedOut = play.endReason === 'time' || play.endReason === 'request';
  if (play.results || (playedOut && !play.stopped)) {
    const everyone = namesOf([...play.contestants.values()]);
    const complete = namesOf(results.map(({ player }) => player)) === everyone;
    run.expect('a play has one result', complete, `${everyone} played, with the result [${told}]`);
  }
  const sharing = withOutcome(results, 'draw').filter(({ name }) => play.outEarly.has(name));
  run.expect('the eliminated share no draw', sharing.length === 0, `${namesOf(sharing)} drew`);
}

/** Checks each play's result, and that the records and the prizes add up to the results. */
export function checkResults(run: Run): Check {
  const outcomes: { name: string; outcome: string; rewarded: boolean }[] = [];
  watchPlays(run, (play) => {
    checkPlay(run, play);
    for (const { player, outcome } of play.results ?? []) {
      const rewarded = play.longEnough && play.stayed.has(player.name);
      outcomes.push({ name: player.name, outcome, rewarded });
      run.count(rewarded ? 'rewards' : 'results without a reward');
    }
  });
  const outcomesOf = (player, wanted: string) =>
    outcomes.filter(({ name, outcome }) => name === player.name && outcome === wanted);

  function checkPrizes(player): void {
    for (const [outcome, prize] of Object.entries(PRIZES)) {
      const owed = outcomesOf(player, outcome).filter(({ rewarded }) => rewarded).length;
      const stacks = player.inventory.filter((item) => item?.type === `minecraft:${prize}`);
      const owned = stacks.reduce((sum, { count }) => sum + count, 0);
      const fault = `${player.name} has ${owned} prizes for a ${outcome}, and earned ${owed}`;
      run.expect('a result has one reward', owned === owed, fault);
    }
  }

  return {
    afterStep() {
      // The plays of rounds that are being restored have not been counted yet.
      if (run.mg.rounds.some(({ stage }) => stage === Stage.RESETTING)) return;
      for (const player of run.online) if (!run.mg.getMGPlayer(player)) checkPrizes(player);
    },
    async atEnd() {
      for (const player of run.online) {
        checkPrizes(player);
        const { wins = 0, draws = 0, losses = 0 } = (await run.mg.use(records).fetch(player)) ?? {};
        const stored = `${[wins, draws, losses]}`;
        const seen = `${['win', 'draw', 'loss'].map((it) => outcomesOf(player, it).length)}`;
        const fault = `${player.name} has the record ${stored}, and the results ${seen}`;
        run.expect('a result is counted once', stored === seen, fault);
      }
    },
  };
}
