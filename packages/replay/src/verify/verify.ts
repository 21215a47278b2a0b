import { ArenakitError, type Plugin } from '@arenakit/core';
import type { Recording } from '../file/format.js';
import { prepare, type RecordingSource, type ReplayOptions } from '../play/replay.js';
import type { Cast } from '../play/set.js';
import { Take, type Difference } from '../play/take.js';
import { describe, findCauses, guessCauses } from './explain.js';
import { probe } from './probe.js';

/** Its message names the first event that differs, and what may have caused that. */
export class ReplayError extends ArenakitError {
  override readonly name = 'ReplayError';
  readonly code = 'REPLAY_DIFFERS';
  readonly difference: Difference;
  /** In words. */
  readonly causes: readonly string[];

  /** @internal */
  constructor(recording: Recording, difference: Difference, causes: string[]) {
    super(describe(recording, difference, causes));
    this.difference = difference;
    this.causes = causes;
  }
}

async function play(recording: Recording, cast: Cast, options: ReplayOptions = {}): Promise<Take> {
  const take = await Take.open(recording, cast, options);
  try {
    while (take.tick < recording.ticks && !take.difference) await take.step();
  } finally {
    await take.close();
  }
  return take;
}

/** Plays a recording again. Rejects with a `ReplayError` unless every event is as it was. */
export async function verifyReplay(
  source: RecordingSource,
  game: Plugin,
  options: ReplayOptions = {},
): Promise<Recording> {
  const { recording, cast } = await prepare(source, game, options);
  const take = await play(recording, cast, options);
  const { difference } = take;
  if (!difference) return recording;
  const unrecordable = await probe(() => play({ ...recording, ticks: difference.tick }, cast));
  const found = [...unrecordable, ...findCauses(recording, take, game)];
  const loaded = cast.plugins.map(({ name }) => name);
  const guessed = found.length > take.remarks.length ? [] : guessCauses(recording, loaded);
  throw new ReplayError(recording, difference, [...found, ...guessed]);
}
