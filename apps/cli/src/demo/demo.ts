import { formatLogEntry } from '@arenakit/base';
import { TICKS_PER_SECOND, type Minigame } from '@arenakit/core';
import { describeEvent } from '@arenakit/replay';
import { createTestServer } from '@arenakit/testing';
import { botNames } from '../bot-names.js';
import type { Game } from '../games.js';
import { narrate } from './narration.js';

export interface DemoOptions {
  readonly seed: number;
  readonly bots?: number;
  readonly json?: boolean;
  /** The file that the round is written to. */
  readonly record?: string;
}

const DEFAULT_BOTS = 4;
const MAX_DEMO_MINUTES = 60;

function countBots(mg: Minigame, wanted: number | undefined): number {
  const [arena] = mg.arenas;
  if (!arena)
    throw new Error(`${mg.name} has no arena to play in. Call mg.defineArena in its setup.`);
  const config = mg.getArenaConfig(arena);
  const fewest = config.get('minPlayers');
  const most = config.get('maxPlayers') > 0 ? config.get('maxPlayers') : Infinity;
  const count = wanted ?? Math.max(fewest, Math.min(most, DEFAULT_BOTS));
  if (count < fewest)
    throw new Error(`${mg.name} needs ${fewest} players to start. Use --bots ${fewest} or more.`);
  return count;
}

/** Runs `arenakit demo`: bots play one round, from an empty lobby to a restored arena. */
export async function runDemo(game: Game, options: DemoOptions): Promise<void> {
  const { seed, bots, json, record } = options;
  const server = await createTestServer({
    seed,
    record: record === undefined ? undefined : { file: record },
    log: (entry) => console.error(formatLogEntry(entry)),
  });
  const { engine } = server;
  const mg = await engine.registerPlugin(game.default);
  const names = botNames(countBots(mg, bots));
  const stopPrinting = json
    ? engine.observe((name, event) =>
        console.log(JSON.stringify(describeEvent(engine.tick, name, event))),
      )
    : narrate(server, mg, names.length);
  for (const name of names) server.addBot(mg.name, { name, brain: game.brain });

  let over = false;
  mg.once('round:reset', () => (over = true));
  const limit = MAX_DEMO_MINUTES * 60 * TICKS_PER_SECOND;
  while (!over && engine.tick < limit && server.host.players.length > 0) {
    await server.advance({ ticks: 1 });
  }
  stopPrinting();
  await server.stop();
  if (!over) {
    const why =
      engine.tick < limit ? 'before the bots left' : `in ${MAX_DEMO_MINUTES} minutes of game time`;
    throw new Error(`No round of ${mg.name} ended ${why}.`);
  }
}
