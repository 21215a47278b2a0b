import { actions } from '@arenakit/actions';
import { show } from '@arenakit/base';
import { startReplayConsole } from '@arenakit/console/internal';
import { TICKS_PER_SECOND, type Plugin } from '@arenakit/core';
import { readRecording, ReplayError, verifyReplay, type Recording } from '@arenakit/replay';
import { defaultFeatures } from '@arenakit/sdk';
import { BUNDLED_GAMES } from '../bundled.js';
import { loadGame, loadModule } from '../games.js';

export interface ReplayOptions {
  /** Other plugins that the game needs. */
  readonly with?: readonly string[];
  /** Serves a page that plays the recording, until the process is stopped. */
  readonly console?: boolean;
  readonly consolePort?: number;
}

/**
 * The game's name in a recording is only looked up among the bundled games, and is never used as a
 * path.
 */
async function gameOf({ game }: Recording, named: string | undefined): Promise<Plugin> {
  const choice = named ?? BUNDLED_GAMES.find((name) => name === game.toLowerCase());
  if (choice !== undefined) return (await loadGame(choice)).default;
  throw new Error(
    `This is a recording of ${show(game)}, which is not a bundled game. ` +
      'Give its path: arenakit replay FILE ./my-game.ts',
  );
}

function summary({ game, arena, events, ticks, complete }: Recording): string {
  const seconds = (ticks / TICKS_PER_SECOND).toFixed(1);
  const cut = complete ? '' : ' The recording stops before the end of the round.';
  return `${show(game)} in ${show(arena)} replays as recorded: ${events.length} events in ${seconds} s.${cut}`;
}

/** Runs `arenakit replay`. Returns false if an event differs from the recording. */
export async function runReplay(
  file: string,
  named: string | undefined,
  options: ReplayOptions,
): Promise<boolean> {
  const recording = await readRecording(file);
  const game = await gameOf(recording, named);
  const plugins: Plugin[] = [];
  for (const path of options.with ?? []) plugins.push((await loadModule(path)).default);
  // `serve` has these features too. Standalone rules need them to listen to the game.
  const engineOptions = { plugins, features: [...defaultFeatures, actions] };
  if (options.console || options.consolePort !== undefined) {
    const { url } = await startReplayConsole({
      recording,
      game,
      ...engineOptions,
      port: options.consolePort,
    });
    console.log(`Watch it at ${url} and stop with Ctrl+C.`);
    return true;
  }
  try {
    console.log(summary(await verifyReplay(recording, game, engineOptions)));
    return true;
  } catch (error) {
    if (!(error instanceof ReplayError)) throw error;
    console.log(error.message);
    return false;
  }
}
