import { listings } from '@arenakit/matchmaking';
import { tournaments, victory } from 'arenakit/match';
import type { Check, Run } from './run.fixture.js';

/** Checks that a match of a tournament goes to the side that won it, and stays there. */
export function checkBrackets(run: Run): Check {
  const winners = new Map();
  run.on('stage:changed', ({ round, to }) => {
    const verdict = to === 'podium' && run.mg.use(victory).verdictOf(round);
    const cup = run.mg.use(tournaments).current;
    if (!verdict?.players || !cup?.running || !run.mg.use(listings).bookingOf(round)) return;
    const isWinner = (side) => side?.ids.includes(verdict.players[0].id);
    const match = cup.matches.find(({ sides, winner }) => !winner && sides.some(isWinner));
    winners.set(match, match.sides.find(isWinner));
  });
  run.on('tournament:decided', ({ match }) => {
    run.count('tournament matches');
    if (!winners.has(match)) winners.set(match, match.winner);
  });
  return {
    afterStep() {
      for (const [{ winner }, won] of winners) {
        const fault = `${won.name} won, but ${winner?.name} went through`;
        run.expect('a bracket keeps its winners', !winner || winner === won, fault);
      }
    },
  };
}
