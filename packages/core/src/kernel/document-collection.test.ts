import { StorageError, UnreadableDocumentError } from 'arenakit';
import { MemoryStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';
import * as z from 'zod/mini';
import { errorsOf, game, open, spot } from '../game.fixture.js';
import { readDocument, writeDocument } from './document.js';

const HILL = spot(300, 65, 0);

describe('stored documents', () => {
  it('carry a version, and older ones pass through each migration', async () => {
    const storage = new MemoryStorage();
    const first = { collection: 'scores', schema: z.number() };
    await writeDocument(storage, first, 'ann', 3);
    expect(await storage.read('scores', 'ann')).toEqual({ version: 1, data: 3 });
    const migrations = [(wins) => ({ wins }), (score) => ({ ...score, losses: 0 })];
    const third = {
      ...first,
      schema: z.object({ wins: z.number(), losses: z.number() }),
      migrations,
    };
    await storage.write('scores', 'bob', { version: 2, data: { wins: 5 } });
    expect(await readDocument(storage, third, 'ann')).toEqual({ wins: 3, losses: 0 });
    expect(await readDocument(storage, third, 'bob')).toEqual({ wins: 5, losses: 0 });
  });

  it.each([
    [
      { version: 2, data: {} },
      /Cannot read arenas\/game\/hill: it has version 2, from a newer release/,
    ],
    [
      { version: 1, data: { id: 'hill' } },
      /Cannot read arenas\/game\/hill: it is damaged \(plugin: /,
    ],
    [null, /Cannot read arenas\/game\/hill: it is damaged/],
  ])('that cannot be read are reported and never overwritten: %j', async (document, message) => {
    const { server, storage, mg } = await open();
    mg.createArena('sound', HILL);
    await server.stop();
    await storage.write('arenas', 'game/hill', document);

    const next = await createTestServer({ storage, plugins: [game()], log: () => {} });
    expect(errorsOf(next)).toEqual([expect.stringMatching(message)]);
    expect(next.minigame('Game').arenas.map(({ id }) => id)).toEqual(['sound', 'pit']);
    expect(() => next.minigame('Game').createArena('Hill', HILL)).toThrow(UnreadableDocumentError);
    await next.stop();
    expect(await storage.read('arenas', 'game/hill')).toEqual(document);
  });

  it('that fail to be written are reported once, and retried with their latest content', async () => {
    const { server, storage, mg } = await open();
    storage.failing = () => true;
    const factory = mg.createArena('hill', HILL);
    await server.advance({ seconds: 3 });
    factory.setDisplayName('Later');
    await server.advance({ seconds: 3 });
    storage.failing = () => false;
    await server.advance({ seconds: 1 });
    expect(server.logs.map(({ message }) => message)).toEqual([
      'Could not write arenas/game/hill: ENOSPC: no space left on device. Retrying each second.',
      'Managed to write arenas/game/hill.',
    ]);
    expect((await server.crash()).minigame('Game').getArena('hill').displayName).toBe('Later');
  });

  it('that change during their write are written again', async () => {
    const { server, storage, mg } = await open();
    const factory = mg.createArena('hill', HILL);
    const gate = storage.hold('arenas');
    server.host.tick();
    await gate.reached;
    factory.setDisplayName('Later');
    gate.release();
    await server.advance({ ticks: 1 });
    expect((await storage.read('arenas', 'game/hill')).data.displayName).toBe('Later');
  });

  it('get a last try at shutdown, which rejects if that fails too', async () => {
    for (const healed of [true, false]) {
      const { server, storage, mg } = await open();
      storage.failing = (collection) => collection === 'arenas';
      mg.createArena('hill', HILL);
      await server.advance({ ticks: 1 });
      if (healed) storage.failing = () => false;
      const failure = await server.stop().catch((error) => error);
      expect(failure instanceof StorageError).toBe(!healed);
      expect(await storage.keys('arenas')).toEqual(healed ? ['game/hill'] : []);
    }
  });
});
