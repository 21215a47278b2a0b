import { UnwritableDocumentError } from 'arenakit';
import { expect, it } from 'vitest';
import { backendWith, BasicBackend, scene, SharedBackend, win } from '../scene.fixture.js';

/** Makes the backend refuse every document with more than 100 wins. */
function limit(backend) {
  function assertFits(key, document) {
    if (document?.data.wins > 100) throw new UnwritableDocumentError('It is too large.', key);
  }
  const { inner } = backend;
  const write = inner.write.bind(inner);
  const transaction = inner.transaction.bind(inner);
  inner.write = async (collection, key, document) => {
    assertFits(key, document);
    await write(collection, key, document);
  };
  inner.transaction = (collection, keys, decide) =>
    transaction(collection, keys, (stored) => {
      const documents = decide(stored);
      for (const [key, document] of documents) assertFits(key, document);
      return documents;
    });
  return backend;
}

it.each([BasicBackend, SharedBackend])(
  'refuses an entry that a $name can never store, and writes the rest of its batch once',
  async (Backend) => {
    const backend = limit(await backendWith({ ann: 1, bob: 1 }, Backend));
    const { stats, stored, logged } = await scene({}, backend);
    const refused = stats.update('ann', (draft) => (draft.wins = 1000));
    const accepted = stats.update('bob', win);
    stats.save('cy', { wins: 1000 });

    await expect(refused).rejects.toThrow(UnwritableDocumentError);
    expect(await accepted).toEqual({ wins: 2 });
    const expected = [{ wins: 1 }, { wins: 2 }, undefined];
    expect(['ann', 'bob', 'cy'].map((key) => stats.get(key))).toEqual(expected);
    expect(await Promise.all(['ann', 'bob', 'cy'].map(stored))).toEqual(expected);
    expect(logged()).toEqual(['Entry "cy" in "stats" of Game was not changed: It is too large.']);
    expect([await stats.update('ann', win), stats.queued]).toEqual([{ wins: 2 }, 0]);
  },
);
