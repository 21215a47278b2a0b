import type { Arena, MGPlayer, Minigame, Player, Round } from 'arenakit';
import { createRegistry, data, keys } from 'arenakit/data';
import { expectTypeOf, it } from 'vitest';
import * as z from 'zod';
import * as mini from 'zod/mini';

declare const mg: Minigame;
declare const [player, member, arena, round]: [Player, MGPlayer, Arena, Round];
const api = mg.use(data);
const schema = z.object({ name: z.string(), wins: z.int().default(0) });
type Stats = { name: string; wins: number };

it('infers entries and keys', () => {
  const stats = api.collection('a', { schema });
  expectTypeOf(stats.get('ann')).toEqualTypeOf<Stats | undefined>();
  expectTypeOf(stats.update('ann', (draft) => draft.wins++)).toEqualTypeOf<Promise<Stats>>();
  // @ts-expect-error: no such field
  void stats.update('ann', (draft) => draft.losses++);
  // @ts-expect-error: keys are strings
  stats.get(1);

  const key = keys.tuple(keys.string, keys.integer);
  const coins = api.collection('b', { schema: mini.number(), key });
  expectTypeOf(coins.entries()).toEqualTypeOf<[readonly [string, number], number][]>();
  // @ts-expect-error: a number's recipe returns the next one
  void coins.update(['pit', 1], () => undefined);
});

it('adds transient fields, which save may leave out', () => {
  const stats = api.collection('a', {
    schema,
    transient: () => ({ streak: 0 }),
    migrations: [(older: { won: number }) => ({ name: '', wins: older.won })],
  });
  expectTypeOf(stats.getOrDefault('ann').streak).toEqualTypeOf<number>();
  stats.save('ann', { name: 'Ann', wins: 1 });
  createRegistry({ collection: stats, keys: { streak: (it) => it.streak } });
});

it("infers a registry's values and each key", () => {
  const people = createRegistry({ keys: { name: (it: Stats) => it.name, wins: (it) => it.wins } });
  expectTypeOf(people.get('wins', 1)).toEqualTypeOf<Stats | undefined>();
  // @ts-expect-error: wins are numbers
  people.get('wins', '1');
  // @ts-expect-error: no such key
  people.search('nmae', 'ann');

  const collection = api.collection('a', { schema });
  const stored = createRegistry({ collection, keys: { name: (it) => it.name } });
  expectTypeOf(stored.search('name', 'a')).toEqualTypeOf<Stats[]>();
  // @ts-expect-error: no such key
  stored.get('wins', 1);
  createRegistry<Stats>({ keys: { name: (it) => it.name } }).get('name', 'ann');
  const kits = createRegistry({ defaults: [{ id: 'archer' }], keys: { id: (kit) => kit.id } });
  expectTypeOf(kits.getAll()).toEqualTypeOf<{ id: string }[]>();
});

it('ties an attachment to its kind of entity', () => {
  const record = api.attachment('a', { schema });
  expectTypeOf([record.get(player), record.get(member)]).toEqualTypeOf<Stats[]>();
  // @ts-expect-error: it is on players
  record.get(arena);
  api.attachment('b', { schema, to: 'arena' }).get(arena);
  api.attachment('c', { schema, to: (pet: { tag: number }) => pet.tag }).get({ tag: 1 });
  expectTypeOf(api.attachment({ initial: () => 0 }).get(player)).toEqualTypeOf<number>();
  const sizes = api.attachment({ to: 'object', initial: (it: Round) => it.players.length });
  sizes.get(round);
  // @ts-expect-error: it is on rounds
  sizes.get(player);
});
