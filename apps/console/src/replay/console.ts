import { formatLogEntry } from '@arenakit/base';
import type { Plugin } from '@arenakit/core';
import { ReplayError, verifyReplay, type Recording, type ReplayOptions } from '@arenakit/replay';
import { serveSite, type SiteOptions, type RunningConsole } from '../http/server.js';
import type { Timeline } from '../view/state.js';
import { ReplaySession, type ReplaySource } from './session.js';

export interface ReplayConsoleOptions
  extends SiteOptions, Pick<ReplayOptions, 'plugins' | 'features'> {
  readonly recording: Recording;
  readonly game: Plugin;
}

/** Returns the stages for the timeline. A stage that begins and ends in one tick is left out. */
function stagesOf({ events, ticks }: Recording): Timeline['stages'] {
  const changes = events.flatMap(({ event, tick, to }) =>
    event === 'stage:changed' && typeof to === 'string' ? { name: to, from: tick } : [],
  );
  return [{ name: 'waiting', from: 0 }, ...changes].filter(
    ({ from }, index, all) => from < (all[index + 1]?.from ?? ticks),
  );
}

async function differenceIn({
  recording,
  game,
  options,
}: ReplaySource): Promise<Timeline['difference']> {
  try {
    await verifyReplay(recording, game, options);
    return undefined;
  } catch (error) {
    if (!(error instanceof ReplayError)) throw error;
    return { tick: error.difference.tick, account: error.message };
  }
}

/**
 * Serves a page that plays a recording, on 127.0.0.1. It first replays the recording to find any
 * event that differs.
 */
export async function startReplayConsole(given: ReplayConsoleOptions): Promise<RunningConsole> {
  const { recording, game, plugins, features } = given;
  const source = { recording, game, options: { plugins, features } };
  const difference = await differenceIn(source);
  const timeline = { ticks: recording.ticks, stages: stagesOf(recording), difference };
  return serveSite(
    {
      routes: new Map(),
      open: () => new ReplaySession(source, timeline),
      log: (entry) => console.error(formatLogEntry(entry)),
    },
    given,
  );
}
