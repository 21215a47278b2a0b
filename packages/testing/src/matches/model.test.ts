// Plays seeded sequences of inputs on the example games, and checks the rules of a fair match.
// To play only some sequences, set MATCH_SEED to their seeds, with commas between them.
import { expect, it } from 'vitest';
import { checkBrackets } from './bracket-checks.fixture.js';
import { checkAbsences, checkReturns, checkStarts } from './fairness-checks.fixture.js';
import { checkChat, checkVanishing } from './hearing-checks.fixture.js';
import { performInput } from './inputs.fixture.js';
import { checkResults } from './result-checks.fixture.js';
import { QUICK_SEQUENCES, Run } from './run.fixture.js';
import { checkSpectators } from './spectator-checks.fixture.js';
import { checkQueue, checkRounds, checkTournaments, isQuiet } from './wait-checks.fixture.js';

const SEQUENCES = Number(
  process.env.MATCH_SEQUENCES ?? (import.meta.env.MODE === 'soak' ? 20_000 : QUICK_SEQUENCES),
);
const STEPS = 100;
/** This is enough for a tournament in which every match is drawn and played again. */
const LONGEST_WAIT_SECONDS = 90;

const CHECKS = [
  checkResults,
  checkBrackets,
  checkStarts,
  checkReturns,
  checkAbsences,
  checkChat,
  checkVanishing,
  checkQueue,
  checkRounds,
  checkSpectators,
  checkTournaments,
];

async function play(run: Run): Promise<void> {
  await run.start();
  const checks = CHECKS.map((check) => check(run));
  const afterStep = () => checks.forEach((check) => check.afterStep?.());
  for (let step = 0; step < STEPS; step++) {
    await performInput(run);
    afterStep();
  }

  run.finished = true;
  run.note('the inputs stop');
  for (let second = 0; second < LONGEST_WAIT_SECONDS; second++) {
    await run.server.advance({ seconds: 1 });
    afterStep();
    if (isQuiet(run)) break;
  }
  await run.server.advance({ ticks: 2 });
  for (const check of checks) check.whenQuiet?.();

  await run.server.engine.reloadPlugin(run.mg.name);
  for (const { name, online } of run.players.values()) if (!online) await run.connect(name);
  for (const check of checks) await check.atEnd?.();
  await run.server.stop();
}

it(`keeps the rules of a fair match through ${SEQUENCES} sequences`, { timeout: 0 }, async () => {
  const { MATCH_SEED } = process.env;
  const seeds = MATCH_SEED ? MATCH_SEED.split(',').map(Number) : [...Array(SEQUENCES).keys()];
  const seen: Record<string, number> = {};
  const faults = new Map<string, string>();
  for (const seed of seeds) {
    const run = new Run(seed, seen);
    await play(run);
    for (const [rule, fault] of run.faults) {
      if (faults.has(rule)) continue;
      faults.set(rule, `Seed ${seed} breaks "${rule}": ${fault}`);
    }
  }
  if (SEQUENCES > 100) console.log(seen);
  if (faults.size > 0) expect.fail([...faults.values()].join('\n\n'));

  // The sequences would prove little if they seldom reached these situations.
  const situations = [
    'podiums',
    'rewards',
    'returns',
    'returns to a party',
    'tournament matches',
    'steps with a queue',
    'chat lines',
    'full rounds watched',
    'spectators moved by a vote',
  ];
  for (const what of MATCH_SEED ? [] : situations) {
    expect(seen[what], what).toBeGreaterThanOrEqual(SEQUENCES / 4);
  }
});
