import { define, param, type Definition, type Param, type Situation } from '@arenakit/actions';
import { fileParam } from '@arenakit/actions/internal';
import { balances, type Balance } from '@arenakit/match';
import { LARGEST_AMOUNT } from '@arenakit/match/internal';
import { gameOf } from './round-actions.js';

export const balanceAmount = (): Param<number> => param.integer({ min: 0, max: LARGEST_AMOUNT });

const firstBalance = ({ names }: Pick<Situation, 'names'>): string | undefined =>
  names.get('balance')?.keys().next().value;

/** A standalone rule uses the balances of the game in which it has fired, and none outside games. */
function balanceOf(given: string | undefined, situation: Situation): Balance | undefined {
  const { inGame, round, mg } = situation;
  const game = inGame ? mg : round && gameOf(round, situation);
  const id = given ?? firstBalance(situation);
  if (id === undefined) throw new Error('Say which "balance" of the game is meant.');
  return game?.use(balances).get(id);
}

export function balanceRules(): Definition[] {
  const parameters = {
    amount: balanceAmount().refine((_, site) => {
      if (site.file.names.get('balance')?.size === 0) site.error('This file has no "balances".');
    }),
    balance: fileParam.name('balance').optional().describe("The default is the file's first."),
  };
  return [
    define.action('add-balance', {
      entity: 'player',
      description: 'Adds to their stored balance, exactly once.',
      parameters,
      anyTime: true,
      run: (player, { amount, balance }, situation) =>
        balanceOf(balance, situation)?.reward(player, amount),
    }),
    define.action('take-balance', {
      entity: 'player',
      description: 'Takes from their stored balance. If they have too little, it takes nothing.',
      parameters,
      anyTime: true,
      run: (player, { amount, balance }, situation) =>
        balanceOf(balance, situation)?.withdraw(player, amount),
    }),
    define.filter('has-balance', {
      entity: 'player',
      description: 'Their stored balance is at least this amount.',
      parameters,
      test: (player, { amount, balance }, situation) =>
        (balanceOf(balance, situation)?.of(player) ?? 0) >= amount,
    }),
    define.value('balance', {
      entity: 'player',
      description: "Their amount of the blueprint's first balance.",
      get(player, situation) {
        const id = firstBalance(situation);
        return id && balanceOf(id, situation)?.of(player);
      },
    }),
  ];
}
