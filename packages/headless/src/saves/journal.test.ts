import { MemoryStorage } from 'arenakit/storage';
import { describe, expect, it } from 'vitest';
import { EMPTY_BELONGINGS } from '../player/belongings.js';
import { SaveJournal } from './journal.js';

const VERSION_1_BELONGINGS = {
  inventory: EMPTY_BELONGINGS.inventory,
  cursor: null,
  heldSlot: 3,
  health: 13,
  food: 9,
  experience: 40,
  effects: [],
  gameMode: 'adventure',
  mayFly: false,
  flying: false,
};

const annWith = (belongings) => ({
  kind: 'player',
  id: 'ann',
  name: 'Ann',
  location: { world: 'world', x: 0.5, y: 65, z: 0.5 },
  receipt: 0,
  belongings,
});

describe.each([
  { collection: 'host', key: 'player/ann', dataOf: (record) => record },
  { collection: 'host-journal', key: '1', dataOf: (record) => [record] },
])('a document in $collection', ({ collection, key, dataOf }) => {
  it('opens from version 1, with the usual values for the fields that it lacks', async () => {
    const storage = new MemoryStorage();
    const data = dataOf(annWith(VERSION_1_BELONGINGS));
    await storage.write(collection, key, { version: 1, data });
    expect(await new SaveJournal(storage).read()).toEqual([
      annWith({
        ...VERSION_1_BELONGINGS,
        maxHealth: 20,
        absorption: 0,
        saturation: 5,
        fireTicks: 0,
        air: 300,
        level: 0,
        levelProgress: 0,
      }),
    ]);
  });

  it('is written as version 2, and keeps the fields of that version', async () => {
    const storage = new MemoryStorage();
    const record = annWith({ ...EMPTY_BELONGINGS, maxHealth: 30, air: 120, level: 7 });
    const journal = new SaveJournal(storage);
    await journal.append([record]);
    if (collection === 'host') await journal.compact();
    expect(await storage.read(collection, key)).toEqual({ version: 2, data: dataOf(record) });
    expect(await new SaveJournal(storage).read()).toEqual([record]);
  });

  it('is reported if a newer release wrote it', async () => {
    const storage = new MemoryStorage();
    await storage.write(collection, key, { version: 3, data: dataOf(annWith(EMPTY_BELONGINGS)) });
    const journal = new SaveJournal(storage, () => {});
    // A player's own document fails only for that player.
    const reading = journal.read();
    const failing =
      collection === 'host' ? reading.then(() => journal.store.readPlayer('ann')) : reading;
    await expect(failing).rejects.toThrow('version 3, from a newer release');
  });
});
