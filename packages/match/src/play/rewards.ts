import type { Feature } from '@arenakit/core';
import { item, type ItemLike } from '@arenakit/ui';
import * as z from 'zod/mini';
import { Money } from '../balances/money.js';
import { checkOptions } from './options.js';
import { results, type Outcome } from './results.js';

/** The items, and the amounts of balances, for each outcome. */
export type RewardOptions = Readonly<
  Partial<Record<Outcome, readonly (ItemLike | Money)[] | undefined>>
>;

/** Gives items and money as rewards. For any other kind of reward, listen to `match:decided`. */
export interface Rewards {
  /** Adds rewards to those of earlier calls. A player must stay until the play is decided. */
  define(rewards: RewardOptions): void;
}

/**
 * Gives items for a win, a loss or a draw. A player receives them exactly once, when their own
 * belongings are returned.
 *
 * @example
 * ```ts
 * import { rewards } from 'arenakit/match';
 *
 * mg.use(rewards).define({ win: [{ type: 'emerald', count: 3 }], loss: ['apple'] });
 * ```
 */
export const rewards: Feature<Rewards> = {
  name: 'rewards',
  shared: true,
  install: () => (mg) => ({
    define(options) {
      const list = z.optional(z.array(z.unknown()));
      const schema = z.strictObject({ win: list, loss: list, draw: list });
      checkOptions(mg, 'The rewards', schema, options);
      const prizes = new Map(
        Object.entries(options).map(([outcome, all]) => [
          outcome,
          all?.map((it) => (it instanceof Money ? it : item(it))),
        ]),
      );
      mg.use(results);
      mg.on('match:decided', (event) => {
        for (const { player, outcome } of event.rewarded) {
          const earned = prizes.get(outcome) ?? [];
          for (const it of earned) if (it instanceof Money) it.balance.reward(player, it.amount);
          const items = earned.flatMap((it) => (it instanceof Money ? [] : [it.build(player)]));
          if (items.length > 0) player.reward(...items);
        }
        for (const { player, outcome } of event.rated ? [] : event.results) {
          if (player.inRound && prizes.get(outcome)?.length)
            player.send('arenakit.reward.too-short');
        }
      });
    },
  }),
};
