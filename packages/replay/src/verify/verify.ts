import { ArenakitError, type Plugin } from '@arenakit/core';
import type { Recording } from '../file/format.js';
import type { ReplayOptions } from '../play/options.js';
import { prepare, type RecordingSource } from '../play/replay.js';
import type { ReplayPlugins } from '../play/server.js';
import { ReplayRun, type Difference } from '../play/run.js';
import { describeDifference, findCauses, guessCauses } from './explain.js';
import { findUnrecordedCalls } from './unrecorded-calls.js';

/**
 * A replay differs from its recording. The message names the first event that differs, and the
 * possible causes.
 */
export class ReplayError extends ArenakitError {
  override readonly name = 'ReplayError';
  readonly code = 'REPLAY_DIFFERS';
  readonly difference: Difference;
  /** The possible causes, as sentences. */
  readonly causes: readonly string[];

  /** @internal */
  constructor(recording: Recording, difference: Difference, causes: string[]) {
    super(describeDifference(recording, difference, causes));
    this.difference = difference;
    this.causes = causes;
  }
}

async function play(
  recording: Recording,
  toLoad: ReplayPlugins,
  options: ReplayOptions = {},
): Promise<ReplayRun> {
  const run = await ReplayRun.open(recording, toLoad, options);
  try {
    while (run.tick < recording.ticks && !run.difference) await run.step();
  } finally {
    await run.close();
  }
  return run;
}

/**
 * Plays a recording again. Rejects with a `ReplayError` if any event differs from the recorded one.
 *
 * @example
 * ```ts
 * import spleef from 'arenakit/spleef';
 * import { verifyReplay } from 'arenakit/testing';
 * import { test } from 'vitest';
 *
 * test('the final plays as it did', () => verifyReplay('final.replay', spleef));
 * ```
 */
export async function verifyReplay(
  source: RecordingSource,
  game: Plugin,
  options: ReplayOptions = {},
): Promise<Recording> {
  const { recording, toLoad } = await prepare(source, game, options);
  const run = await play(recording, toLoad, options);
  const { difference } = run;
  if (!difference) return recording;
  const unrecordable = await findUnrecordedCalls(() =>
    play({ ...recording, ticks: difference.tick }, toLoad),
  );
  const found = [...unrecordable, ...findCauses(recording, run, game)];
  const loaded = toLoad.plugins.map(({ name }) => name);
  const guessed = found.length > run.notes.length ? [] : guessCauses(recording, loaded);
  throw new ReplayError(recording, difference, [...found, ...guessed]);
}
