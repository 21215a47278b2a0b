import { data } from 'arenakit/data';
import { describe, expect, it } from 'vitest';
import { scene, schema, SharedBackend, win } from '../scene.fixture.js';

const SPAWN = { world: 'world', x: 0, y: 65, z: 0 };

describe('a stored attachment', () => {
  it('follows a player into a round, and through a reload', async () => {
    const { server, mg, load } = await scene();
    const record = mg.use(data).attachment('record', { schema });
    const ann = await server.connect('Ann');
    const bob = await server.connect('Bob');
    mg.defineArena('pit', SPAWN);
    const { player: member } = await mg.join(ann, 'pit');
    record.set(ann, { wins: 1 });
    await record.update(member, win);
    expect([record.get(bob), record.has(bob)]).toEqual([{ wins: 0 }, false]);
    expect(() => record.get('Ann')).toThrow('Expected a player, but got "Ann".');

    const again = (await load()).mg.use(data).attachment('record', { schema });
    expect(await again.load(ann)).toEqual({ wins: 2 });
    again.delete(ann);
    expect(await again.collection.fetchEntries()).toEqual([]);
  });

  it('is handed over at once when a player changes servers', async () => {
    const one = await scene({}, new SharedBackend());
    const other = await scene({}, new SharedBackend(one.backend.inner));
    const [here, there] = [one, other].map(({ mg }) =>
      mg.use(data).attachment('record', { schema, writeEvery: 60 }),
    );
    await there.ready;
    const ann = await one.server.connect('Ann');
    void here.update(ann, win);
    await ann.disconnect();
    expect(there.get(await other.server.connect('Ann'))).toEqual({ wins: 1 });
  });

  it('on demand, is in memory for as long as its player is online', async () => {
    const { server, mg } = await scene();
    const players = [await server.connect('Early')];
    const record = mg.use(data).attachment('record', { schema, load: 'on-demand', cacheSize: 1 });
    for (const name of ['Ann', 'Bob']) players.push(await server.connect(name));
    for (const player of players) record.set(player, { wins: record.get(player).wins + 1 });
    await server.advance({ ticks: 1 });
    expect(record.collection.getAll()).toHaveLength(3);
    for (const player of players) await player.disconnect();
    expect(record.collection.getAll()).toHaveLength(1);
    expect(record.get(await server.connect('Early'))).toEqual({ wins: 1 });
  });

  it("stays on an arena's own server, through edits, until the arena is deleted", async () => {
    const { mg, backend } = await scene();
    const record = mg.use(data).attachment('record', { schema, to: 'arena' });
    const factory = mg.createArena('pit', SPAWN);
    await record.update(mg.getArena('pit'), win);
    factory.setDisplayName('The Pit');
    expect([await record.load(mg.getArena('pit')), backend.written]).toEqual([{ wins: 1 }, []]);
    mg.deleteArena('pit');
    expect(await record.collection.fetchEntries()).toEqual([]);
  });

  it('goes on anything that a function gives an id for', async () => {
    const { mg } = await scene();
    const record = mg.use(data).attachment('pets', { schema, to: (pet) => pet.tag });
    await record.update({ tag: 7 }, win);
    expect(await record.load({ tag: 7 })).toEqual({ wins: 1 });
    expect(() => record.get({})).toThrow('Expected an entity with an id');
    expect(() => mg.use(data).attachment('a', { schema, to: 'pet' })).toThrow('expected "player"');
  });
});

describe('an attachment in memory', () => {
  it('lasts until the player has disconnected, and is never stored', async () => {
    const { server, mg, backend } = await scene();
    const combo = mg.use(data).attachment({ initial: (player) => player.name.length });
    let last;
    mg.on('server:disconnect', ({ player }) => (last = combo.get(player)));
    const ann = await server.connect('Ann');
    expect([combo.has(ann), combo.update(ann, (hits) => hits + 1)]).toEqual([false, 4]);
    await ann.disconnect();
    combo.set(ann, 9);
    expect([last, combo.get(await server.connect('Ann')), backend.written]).toEqual([4, 3, []]);
  });

  it('goes on arenas, and on any object', async () => {
    const { mg } = await scene();
    const votes = mg.use(data).attachment({ to: 'arena', initial: () => new Set() });
    const factory = mg.createArena('pit', SPAWN);
    votes.get(mg.getArena('pit')).add('ann');
    factory.setDisplayName('The Pit');
    expect(votes.get(mg.getArena('pit')).size).toBe(1);
    mg.deleteArena('pit');
    mg.createArena('pit', SPAWN);
    expect(votes.has(mg.getArena('pit'))).toBe(false);

    const notes = mg.use(data).attachment({ to: 'object', initial: () => '' });
    const round = mg.createRound('pit');
    notes.set(round, 'final');
    expect([notes.get(round), notes.get({})]).toEqual(['final', '']);
    notes.delete(round);
    expect(notes.has(round)).toBe(false);
  });
});
