import { createRegistry, keys as codecs } from 'arenakit/data';
import { describe, expect, it } from 'vitest';
import { fuzzySearch } from './search.js';
import * as z from 'zod/mini';
import { scene, SharedBackend } from '../scene.fixture.js';

const keys = { id: (it) => it.id, name: (it) => it.name, team: (it) => it.team };
const bill = { id: 1, name: 'bill', team: 'red' };
const joe = { id: 2, name: 'joe', team: 'red' };

describe('a registry', () => {
  it('finds a value by each of its keys, and no longer once it is replaced or removed', () => {
    const people = createRegistry({ keys });
    people.addAll([bill, joe, { id: 3, name: 'loner' }]);
    expect([people.get('id', 2), people.get('name', 'bill')]).toEqual([joe, bill]);
    expect([people.getAll('team', 'red'), people.size]).toEqual([[bill, joe], 3]);
    people.add({ id: 1, name: 'will', team: 'blue' });
    expect([people.exists('name', 'bill'), people.getAll('team', 'red')]).toEqual([false, [joe]]);
    expect([people.remove(joe), people.remove(joe), people.remove('team', 'blue')]).toEqual([
      true,
      false,
      true,
    ]);
    expect(people.getAll()).toEqual([{ id: 3, name: 'loner' }]);
  });

  it('indexes again a value that was changed in place', () => {
    const people = createRegistry({ keys });
    const person = { ...bill };
    people.add(person);
    people.add(Object.assign(person, { name: 'will' }));
    expect([people.get('name', 'bill'), people.get('name', 'will')]).toEqual([undefined, person]);
  });

  it('falls back on its defaults', () => {
    const people = createRegistry({ keys, defaults: [bill] });
    people.add({ ...bill, name: 'will' });
    expect(people.exists('name', 'bill')).toBe(false);
    expect([people.remove(bill), people.remove(bill), people.getAll()]).toEqual([
      true,
      false,
      [bill],
    ]);
  });

  it('says what is wrong with its use', () => {
    const people = createRegistry({ keys });
    expect(() => people.addAll([bill, { name: 'x' }])).toThrow(
      'The key "id" of {"name":"x"} is undefined',
    );
    expect(people.size).toBe(0);
    expect(() => people.get('nmae', 'x')).toThrow('no key "nmae". It has: id, name, team.');
    expect(() => createRegistry({ keys: {} })).toThrow('at least one function');
    expect(() => createRegistry({ keys, default: [] })).toThrow('no option "default"');
  });
});

describe('a registry over a collection', () => {
  const options = { schema: z.object({ name: z.string(), team: z.string() }) };
  const byName = { name: keys.name, team: keys.team };
  const person = (name, team) => ({ name, team });

  it('stores what is added, and follows the collection and other servers', async () => {
    const one = await scene(options, new SharedBackend());
    const other = await scene(options, new SharedBackend(one.backend.inner));
    const defaults = [person('bot', 'none')];
    const people = createRegistry({ keys: byName, defaults, collection: one.stats });
    people.addAll([person('bill', 'red'), person('bot', 'red')]);
    expect(people.getAll('team', 'red')).toHaveLength(2);
    expect(people.remove('name', 'bot')).toBe(true);
    await one.stats.flush();
    await other.stats.update('bill', (draft) => (draft.team = 'blue'));
    await one.server.advance({ seconds: 5 });
    expect([people.search('team', 'bleu'), people.exists('team', 'red')]).toEqual([
      [person('bill', 'blue')],
      false,
    ]);
    expect(people.get('name', 'bot')).toBe(defaults[0]);

    const { stats } = await one.load();
    expect(createRegistry({ keys: byName, collection: stats }).getAll()).toEqual([
      person('bill', 'blue'),
    ]);
  });

  it('identifies values as the codec of its keys does', async () => {
    const { stats } = await scene({ ...options, key: codecs.caseless });
    const defaults = [person('Bot', 'none')];
    const people = createRegistry({ keys: byName, defaults, collection: stats });
    people.add(person('BOT', 'red'));
    expect(people.getAll()).toEqual([person('BOT', 'red')]);
  });

  it('needs all of it in memory', async () => {
    const { stats } = await scene({ ...options, load: 'on-demand' });
    expect(() => createRegistry({ keys: byName, collection: stats })).toThrow('loads on demand');
  });
});

describe('fuzzy search', () => {
  it.each([
    ['bill', 'bill'],
    ['joe', 'joe'],
    ['jo', 'joe'],
    ['billy', 'bill'],
    ['jeo', 'joe'],
    ['ibll', 'bill'],
    ['JOE', 'joe'],
  ])('takes %s for %s', (query, name) => {
    const people = createRegistry({ keys: { name: (it) => it.name } });
    people.addAll([bill, joe]);
    expect(people.search('name', query).map((it) => it.name)).toEqual([name]);
  });

  it('ranks the name, then prefixes, words, slips and fragments', () => {
    const names = [
      'sandcastle',
      'castel',
      'old castle',
      'castle ruins',
      'castles',
      'Castle',
      'pit',
    ];
    expect(fuzzySearch('castle', names)).toEqual(names.slice(0, -1).reverse());
    expect(fuzzySearch('jeo', ['jim', 'jay', 'joe'])[0]).toBe('joe');
    expect(fuzzySearch('skywras', ['skywars_castle', 'spleef'])).toEqual(['skywars_castle']);
  });

  it('ignores accents, and finds nothing for what resembles nothing', () => {
    expect(fuzzySearch('hohe', ['Hose', 'Höhe'])).toEqual(['Höhe', 'Hose']);
    expect(fuzzySearch('арена', ['Арена 2', 'Яма'])).toEqual(['Арена 2']);
    for (const query of ['xy', '.*', 'a'.repeat(1e6)]) {
      expect(fuzzySearch(query, ['ab', 'joe'])).toEqual([]);
    }
  });
});
