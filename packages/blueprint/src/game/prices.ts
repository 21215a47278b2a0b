import { param, type EntityData, type Site } from '@arenakit/actions';
import { fileParam, isSection, matchName, Param, scalarText } from '@arenakit/actions/internal';
import { didYouMean, show } from '@arenakit/base';
import { readItem, type Minigame } from '@arenakit/core';
import { balances, type Price } from '@arenakit/match';
import { balanceAmount } from '../standard/balances.js';
import { itemOf, items } from '../standard/items.js';

export type PricePlan =
  readonly EntityData[] | { readonly balance: string; readonly amount: number };

function isItem(type: string, { file }: Site): boolean {
  try {
    file.host?.checkItem(readItem(type));
    return true;
  } catch {
    return false;
  }
}

/** A parameter for `iron_ingot 4`, a list of such items, `coins 30` for a balance, or `free`. */
export function price(): Param<PricePlan> {
  const inItems = items();
  const inBalance = param.section({ balance: fileParam.name('balance'), amount: balanceAmount() });
  return new Param<PricePlan>({
    expects: 'a price, such as iron_ingot 4, coins 30 or free',
    schema: { anyOf: [inItems.spec.schema, inBalance.schema] },
    read(data, site) {
      if (isSection(data) && 'balance' in data) return inBalance.read(data, site);
      const words = scalarText(data)?.trim().split(/\s+/) ?? [];
      const [name, amount = '1', ...rest] = /^\d/.test(words[0] ?? '') ? words.reverse() : words;
      if (name === undefined || rest.length > 0) return inItems.read(data, site);
      if (words.length === 1 && /^(free|0)$/i.test(name)) return [];
      const known = [...(site.file.names.get('balance')?.keys() ?? [])];
      const balance = matchName(name, known);
      if (balance !== undefined) return inBalance.read({ balance, amount }, site);
      const hint = didYouMean(name, known);
      if (!hint || isItem(name, site)) return inItems.read(data, site);
      return site.error(`There is no item or balance ${show(name)}.${hint}`);
    },
  });
}

export function priceOf(plan: PricePlan, mg: Minigame): Price {
  if ('balance' in plan) return mg.use(balances).get(plan.balance).amount(plan.amount);
  const counts: Record<string, number> = {};
  for (const { type, count } of plan.map(itemOf)) counts[type] = (counts[type] ?? 0) + count;
  return counts;
}
