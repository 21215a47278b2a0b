import { toPlain } from '@arenakit/text';
import { commands, definePlugin, type Minigame, type PluginCommands } from 'arenakit';
import type { PluginConfig } from 'arenakit';
import { createTestServer, type TestPlayer, type TestServerOptions } from 'arenakit/testing';

export const spot = (x: number, y: number, z: number) => ({ world: 'world', x, y, z });

/** Defines an arena of 21×21×21 blocks around (x, 70, 0), with a spawn in its middle. */
export function defineArenaAt(mg: Minigame, name: string, x: number) {
  return mg.defineArena(name, spot(x, 65, 0), spot(x - 10, 60, -10), spot(x + 10, 80, 10));
}

interface GameOptions {
  readonly name?: string;
  readonly config?: PluginConfig;
  readonly setup?: (mg: Minigame, api: PluginCommands) => unknown;
}

export function game({ name = 'Game', config, setup }: GameOptions = {}) {
  return definePlugin({
    name,
    config: { minPlayers: 4, preparationTime: 5, ...config },
    locales: { en: { said: 'You said {{text}}.', about: 'Says it back' }, de: { about: 'Echo' } },
    setup: (mg) => setup?.(mg, mg.use(commands)),
  });
}

/** Runs one command, and returns the messages that the player receives. */
export async function answer(player: TestPlayer, line: string): Promise<string[]> {
  const before = player.messages.length;
  await player.command(line);
  return player.messages.slice(before);
}

/** Starts a server with one game, an admin, and a player without permissions. */
export async function scene(options: GameOptions = {}, serverOptions: TestServerOptions = {}) {
  const server = await createTestServer({ log: () => undefined, ...serverOptions });
  const mg = await server.engine.registerPlugin(game(options));
  const admin = await server.connect('Admin', { permissions: ['*'] });
  const ann = await server.connect('Ann');

  async function onConsole(line: string): Promise<string[]> {
    const replies: string[] = [];
    const sendMessage = (text) => replies.push(toPlain(text));
    const console = { name: 'Admin', locale: 'en', hasPermission: () => true, sendMessage };
    server.engine.commands.run(console, line);
    await server.advance({ ticks: 0 });
    return replies;
  }
  const complete = (player: TestPlayer, line: string) =>
    server.engine.commands.complete(player, line);
  return { server, mg, api: mg.use(commands), admin, ann, onConsole, complete };
}
