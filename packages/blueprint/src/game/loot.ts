import { param, type EntityData, type Site } from '@arenakit/actions';
import { fileParam, isSection, Param, scalarText } from '@arenakit/actions/internal';
import { show } from '@arenakit/base';
import { Stage, type Minigame, type Spot } from '@arenakit/core';
import { loot as lootFeature, type CountRange, type LootTable } from '@arenakit/match';
import { CHEST_SLOTS, LARGEST_STACK } from '@arenakit/match/internal';
import { looksLikeSpot } from '../standard/blocks.js';
import { spotInArena } from '../standard/entities/places.js';
import { itemOf, items } from '../standard/items.js';
import type { ByName } from './by-name.js';

interface EntryPlan {
  readonly item: EntityData;
  readonly count: CountRange | undefined;
  readonly weight: number;
  readonly unique: boolean;
}

type Chests = 'all' | 'none' | readonly Spot[];

export interface LootPlan {
  readonly chests: Chests;
  readonly 'refill-every': number | undefined;
  readonly rolls: CountRange;
  readonly always: readonly EntityData[];
  readonly entries: readonly EntryPlan[];
}

/** A parameter for `4`, `3-6`, `3 to 6` or `[3, 6]`. */
function countRange(min: number, max: number): Param<CountRange> {
  const count = param.integer({ min, max });
  const expects = 'a count, or a range such as 3-6';
  const pair = { type: 'array', items: count.schema, minItems: 2, maxItems: 2 };
  return new Param<CountRange>({
    expects,
    schema: { anyOf: [count.schema, { type: 'string', pattern: '^[0-9]' }, pair] },
    read(data, site) {
      const parts = scalarText(data)?.split(/(?<=\d) ?(?:-|–|to) ?/) ?? [data].flat();
      if (parts.length === 0 || parts.length > 2) return site.expected(expects, data);
      const counts = parts.map((part) => count.read(part, site));
      const [low, high] = counts;
      if (low === undefined || counts.length === 1) return low;
      if (high === undefined) return undefined;
      return low <= high ? [low, high] : site.error('Write the lower number first.');
    },
  });
}

/** An item alone is an entry too. */
function entry(): Param<EntryPlan> {
  const { spec } = param.section({
    item: param.entity('item'),
    count: countRange(1, LARGEST_STACK).optional().describe("The default is the item's own."),
    weight: param.number({ min: 0.001 }).default(1).describe('Twice the weight is twice as often.'),
    unique: param.boolean().default(false).describe('One chest gets it at most once.'),
  });
  return new Param<EntryPlan>({
    expects: 'an item, or a section with item, count and weight',
    schema: { anyOf: [{ type: 'string' }, spec.schema] },
    read: (data, site) => spec.read(isSection(data) ? data : { item: data }, site),
  });
}

function chests(): Param<Chests> {
  const word = param.choice(['all', 'none']);
  const spots = param.list(spotInArena());
  return new Param<Chests>({
    expects: 'all, none, or positions',
    schema: { anyOf: [word.schema, spots.schema] },
    read: (data, site) => (looksLikeSpot(data) ? spots.read(data, site) : word.read(data, site)),
  });
}

function checkTable({ rolls, always, entries }: LootPlan, site: Site): void {
  const most = always.length + (typeof rolls === 'number' ? rolls : rolls[1]);
  if (most > CHEST_SLOTS) {
    site.at('rolls').error(`With "always", this is ${most} stacks. A chest holds ${CHEST_SLOTS}.`);
  }
  if (entries.length === 0 && !site.hasErrors) site.at('entries').error('This needs an item.');
}

function checkTables(plans: ByName<LootPlan>, site: Site): void {
  const [first, ...others] = Object.keys(plans).filter((id) => plans[id]?.chests === 'all');
  for (const id of others.filter((other) => !site.at(other).hasErrors)) {
    site
      .at(id)
      .error(`${show(first)} fills all chests. Set "chests" here to positions, or to none.`);
  }
}

export function loot(): Param<ByName<LootPlan>> {
  const table = param
    .section({
      chests: chests().default('all').describe('"all" is each chest that no other table lists.'),
      'refill-every': param.duration().optional(),
      rolls: countRange(0, CHEST_SLOTS).describe('How many entries one chest gets.'),
      always: items().default([]).describe('Every chest gets these too.'),
      entries: param.list(entry()),
    })
    .refine(checkTable);
  return fileParam
    .table(table, { names: 'loot table', key: fileParam.title() })
    .refine(checkTables);
}

/** Fills the chests in each play. Returns the tables by name. */
export function setUpLoot(mg: Minigame, plans: ByName<LootPlan>): Map<string, LootTable> {
  const tables = new Map<string, LootTable>();
  for (const [name, plan] of Object.entries(plans)) {
    const { chests, rolls, 'refill-every': refillEvery } = plan;
    const entries = plan.entries.map((one) => ({ ...one, item: itemOf(one.item) }));
    const table = mg.use(lootFeature).define({ rolls, entries, always: plan.always.map(itemOf) });
    tables.set(name, table);
    if (chests === 'none') continue;
    mg.during(Stage.PLAYING, (round, scope) => {
      if (chests === 'all') table.fillWhenOpened(round, { refillEvery, scope });
      else table.fill(round, chests, { refillEvery, scope });
    });
  }
  return tables;
}
