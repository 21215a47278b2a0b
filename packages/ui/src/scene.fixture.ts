import type { Capability } from '@arenakit/core';
import type { PluginConfig } from 'arenakit';
import { createTestServer, type TestPlayer } from 'arenakit/testing';
import { messagesOf } from 'arenakit/ui';
import { expect, onTestFinished } from 'vitest';

export const locales = {
  en: { shop: 'Shop', hello: 'Hello {{name}}' },
  de: { shop: 'Laden', hello: 'Hallo {{name}}' },
};

interface SceneOptions {
  readonly config?: PluginConfig;
  readonly lacking?: readonly Capability[];
}

/**
 * Starts a game with one round. Ann reads English and Bob reads German. The test fails if a log
 * line is left over.
 */
export async function scene({ config, lacking = [] }: SceneOptions = {}) {
  const logged: string[] = [];
  const server = await createTestServer({ log: ({ message }) => logged.push(message) });
  onTestFinished(() => expect(logged).toEqual([]));
  for (const capability of lacking) server.host.capabilities.delete(capability);
  const load = (name: string) =>
    server.engine.registerPlugin({
      name,
      locales,
      config: { minPlayers: 9, preparationTime: 10, playingTime: 100, ...config },
      setup: () => undefined,
    });
  const mg = await load('Game');
  const spawn = { world: 'world', x: 100, y: 65, z: 0 };
  mg.defineArena('pit', spawn, { x: 90, y: 60, z: -10 }, { x: 110, y: 80, z: 10 });
  const round = mg.createRound('pit');
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob', { locale: 'de' });

  async function join(player: TestPlayer) {
    const result = await round.addPlayer(player);
    if (!result.ok) throw new Error(result.reason);
    return result.player;
  }
  const unload = () => server.engine.unregisterPlugin('Game');
  /** Returns the lines that have been logged since the last call. */
  const takeLog = () => logged.splice(0);
  return { server, mg, t: messagesOf(mg), round, ann, bob, join, load, unload, takeLog };
}
