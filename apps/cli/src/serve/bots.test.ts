import { definePlugin, Stage, type PluginConfig } from 'arenakit';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it, vi } from 'vitest';
import { addBots } from './bots.js';
import { ensureSpawnPlatform } from './spawn-platform.js';

async function botsIn(games: Record<string, PluginConfig>, count: number) {
  const plugins = Object.entries(games).map(([name, config]) =>
    definePlugin({
      name,
      config,
      setup: (mg) => mg.defineArena('ring', { world: 'world', x: 0.5, y: 65, z: 0.5 }),
    }),
  );
  const server = await createTestServer({ plugins });
  ensureSpawnPlatform(server.host);
  const playable = server.engine.minigames.map((mg) => ({ mg, brain: vi.fn() }));
  addBots(server.host, server.engine, playable, count);
  await server.advance({ seconds: 2 });
  return { server, playable, round: playable[0].mg.getRound('ring') };
}

describe('bots', () => {
  it("are spread over the games, each with that game's brain", async () => {
    const { playable } = await botsIn({ A: {}, B: {} }, 5);
    expect(playable.map(({ mg }) => mg.getRound('ring')?.players.length)).toEqual([3, 2]);
    expect(playable[1].brain.mock.lastCall?.[1].round.plugin).toBe('B');
  });

  it('leave a seat free, however many of them ask at once', async () => {
    const { server, round } = await botsIn({ A: { minPlayers: 2, maxPlayers: 4 } }, 60);
    expect(round.players).toHaveLength(3);
    expect(await round.addPlayer(await server.connect('Ann'))).toMatchObject({ ok: true });
  });

  it('give a person ten seconds after a round, and follow as soon as the person joins', async () => {
    const { server, round } = await botsIn(
      { A: { minPlayers: 2, maxPlayers: 2, preparationTime: 0 } },
      4,
    );
    expect(round.stage).toBe(Stage.PLAYING);
    const ann = await server.connect('Ann');
    round.end();
    await server.advance({ seconds: 9 });
    expect(round.players).toEqual([]);
    await ann.command('/a join');
    await server.advance({ ticks: 21 });
    expect(round).toMatchObject({ stage: Stage.PLAYING, players: [{ name: 'Ann' }, {}] });
  });

  it('go on without a person who only looks on', async () => {
    const { server, round } = await botsIn({ A: { minPlayers: 2, preparationTime: 0 } }, 2);
    await server.connect('Ann');
    round.end();
    await server.advance({ seconds: 12 });
    expect(round.stage).toBe(Stage.PLAYING);
  });
});
