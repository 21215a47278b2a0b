import { param, type Param } from '@arenakit/actions';
import { fileParam } from '@arenakit/actions/internal';
import type { Minigame } from '@arenakit/core';
import { balances as balancesFeature } from '@arenakit/match';
import { BALANCE_ID } from '@arenakit/match/internal';
import { balanceAmount } from '../standard/balances.js';
import { label } from '../standard/labels.js';
import type { ByName } from './by-name.js';
import type { LabelOf } from './labels.js';

export interface BalancePlan {
  readonly name: string | undefined;
  readonly initial: number;
}

export function balances(): Param<ByName<BalancePlan>> {
  const key = param.text().refine((id, site) => {
    if (!BALANCE_ID.test(id)) site.expected('a name with up to 32 of a-z, 0-9, _ and -', id);
  });
  const balance = param.section({
    name: label().optional(),
    initial: balanceAmount().default(0).describe('The amount that a new player has.'),
  });
  return fileParam.table(balance, { names: 'balance', key });
}

export function setUpBalances(mg: Minigame, plans: ByName<BalancePlan>, labelOf: LabelOf): void {
  for (const [id, { name, initial }] of Object.entries(plans)) {
    mg.use(balancesFeature).define(id, { name: labelOf(name), initial });
  }
}
