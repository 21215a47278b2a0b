import type { Minigame, Player, Plugin, PluginConfig } from 'arenakit';
import { parties } from 'arenakit/match';
import { createTestServer, type TestPlayer, type TestServerOptions } from 'arenakit/testing';
import { expect, onTestFinished } from 'vitest';

export const NAMES = ['Ann', 'Bob', 'Cy', 'Di', 'Ed', 'Flo', 'Gus', 'Hal'];

/** Defines an arena that is 21 blocks wide around `x`, with spawns at x, x + 1, x + 2 and x + 3. */
export function defineArenaAt(mg: Minigame, name: string, x: number) {
  const spot = (dx: number, y = 65, z = 0) => ({ world: 'world', x: x + dx, y, z });
  const arena = mg.defineArena(name, spot(0), spot(-10, 60, -10), spot(10, 80, 10));
  for (const dx of [1, 2, 3]) arena.addSpawn(spot(dx));
  return arena;
}

interface SceneOptions extends Pick<Plugin, 'stages'> {
  readonly config?: PluginConfig;
  readonly arenas?: readonly string[];
  readonly server?: TestServerOptions;
}

/**
 * Starts a game with eight players online. No round starts by itself, and the test fails if a
 * warning or an error is logged.
 */
export async function scene<T>(setup: (mg: Minigame) => T, options: SceneOptions = {}) {
  const { config, stages, arenas = ['pit'] } = options;
  const logged: string[] = [];
  const log = ({ level, message }) => level !== 'info' && logged.push(message);
  let made!: T;
  const plugin = {
    name: 'Game',
    stages,
    config: { minPlayers: 99, preparationTime: 0, playingTime: 60, ...config },
    setup(mg: Minigame) {
      arenas.forEach((name, index) => defineArenaAt(mg, name, 100 * (index + 1)));
      made = setup(mg);
    },
  };
  const server = await createTestServer({ seed: 1, log, plugins: [plugin], ...options.server });
  onTestFinished(() => expect(logged).toEqual([]));
  const mg: Minigame = server.minigame('Game');
  const players: TestPlayer[] = [];
  for (const name of NAMES) players.push(await server.connect(name));
  const round = mg.createRound(arenas[0]);

  async function join(...joining: TestPlayer[]) {
    const result = await round.addPlayers(joining);
    if (!result.ok) throw new Error(result.reason);
    return result.players;
  }
  /** Starts the round with this many players. */
  async function play(count: number) {
    const members = await join(...players.slice(0, count));
    round.start();
    return members;
  }
  const ends: string[][] = [];
  mg.on('round:ended', ({ winners }) => ends.push(winners.map(({ name }) => name)));
  const tick = () => server.advance({ ticks: 1 });
  const takeLog = () => logged.splice(0);
  return { server, mg, made, round, players, join, play, ends, tick, takeLog };
}

export function party(mg: Minigame, leader: Player, ...guests: Player[]): void {
  for (const guest of guests) {
    mg.use(parties).invite(leader, guest);
    mg.use(parties).accept(guest);
  }
}

/** Runs one command, and returns the messages that the player receives. */
export async function answer(player: TestPlayer, line: string): Promise<string[]> {
  const before = player.messages.length;
  await player.command(line);
  return player.messages.slice(before);
}
