import { idOf, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  StaleHandleError,
  type Engine,
  type Plugin,
  type Round,
} from '@arenakit/core';
import type { HeadlessHost } from '@arenakit/headless';
import type { EventRecord } from '../events.js';
import { printable, RecordingError } from '../errors.js';
import type { Recording } from '../file/format.js';
import { readRecording } from '../file/read.js';
import type { ReplayOptions } from './options.js';
import type { ReplayPlugins } from './server.js';
import { ReplayRun, type Difference } from './run.js';

export type RecordingSource = string | URL | Recording;

/** Reads the recording if `source` is a path, and checks that it is a recording of this game. */
export async function prepare(
  source: RecordingSource,
  game: Plugin,
  { plugins = [], features }: ReplayOptions,
): Promise<{ recording: Recording; toLoad: ReplayPlugins }> {
  if (typeof game?.setup !== 'function') {
    throw new InvalidArgumentError(`A replay needs the game's plugin, not ${show(game)}.`);
  }
  const isPath = typeof source === 'string' || source instanceof URL;
  const recording = isPath ? await readRecording(source) : source;
  if (idOf(game.name) !== idOf(recording.game)) {
    const names = `${show(recording.game)}, not of ${show(game.name)}`;
    throw new RecordingError(printable(`This is a recording of ${names}.`));
  }
  return { recording, toLoad: { plugins: [...plugins, game], features } };
}

/** A replay that is paused at a tick. It has a live engine and host, which you can inspect. */
export class Replay {
  readonly recording: Recording;
  readonly #open: () => Promise<ReplayRun>;
  #run: ReplayRun;
  #queue: Promise<unknown> = Promise.resolve();
  #closed = false;

  /** @internal */
  constructor(recording: Recording, run: ReplayRun, open: () => Promise<ReplayRun>) {
    this.recording = recording;
    this.#run = run;
    this.#open = open;
  }

  /** The current tick, from 0 to `recording.ticks`. */
  get tick(): number {
    return this.#run.tick;
  }

  /** Seeking backwards replaces the engine, and also `host` and `round`. */
  get engine(): Engine {
    return this.#run.server.engine;
  }

  get host(): HeadlessHost {
    return this.#run.server.host;
  }

  get round(): Round {
    return this.#run.server.round;
  }

  /** The round's events, up to the current tick. */
  get events(): readonly EventRecord[] {
    return this.#run.events;
  }

  /** The first difference so far. The replay goes on after it, with the recorded inputs. */
  get difference(): Difference | undefined {
    return this.#run.difference;
  }

  /**
   * Moves to the end of this tick, or of the last tick if the recording is shorter. Seeking
   * backwards plays again from the start.
   */
  async seek(tick: number): Promise<void> {
    if (!Number.isSafeInteger(tick) || tick < 0) {
      throw new InvalidArgumentError(`A tick is a whole number from 0, not ${show(tick)}.`);
    }
    await this.#enqueue(() => this.#moveTo(tick));
  }

  /** Moves one tick forwards. Returns false at the end of the recording. */
  step(): Promise<boolean> {
    return this.#enqueue(async () => {
      const before = this.tick;
      await this.#moveTo(before + 1);
      return this.tick > before;
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#queue;
    await this.#run.close();
  }

  async #moveTo(tick: number): Promise<void> {
    if (this.#closed) throw new StaleHandleError('This replay has been closed.');
    const old = this.#run;
    const run = tick < old.tick ? await this.#open() : old;
    while (run.tick < Math.min(tick, this.recording.ticks) && !this.#closed) await run.step();
    this.#run = run;
    if (run !== old) await old.close();
  }

  #enqueue<T>(move: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(move);
    this.#queue = done.catch(() => undefined);
    return done;
  }
}

/**
 * Opens a replay at tick 0. It runs in memory, and touches no server's data.
 *
 * @example
 * ```ts
 * import spleef from 'arenakit/spleef';
 * import { openReplay } from 'arenakit/testing';
 *
 * const replay = await openReplay('final.replay', spleef);
 * await replay.seek(400);
 * console.log(replay.round.alivePlayers.map(({ name }) => name));
 * await replay.close();
 * ```
 */
export async function openReplay(
  source: RecordingSource,
  game: Plugin,
  options: ReplayOptions = {},
): Promise<Replay> {
  const { recording, toLoad } = await prepare(source, game, options);
  const open = (): Promise<ReplayRun> => ReplayRun.open(recording, toLoad, options);
  return new Replay(recording, await open(), open);
}
