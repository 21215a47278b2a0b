import { idOf, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  StaleHandleError,
  type Engine,
  type Feature,
  type LogEntry,
  type Plugin,
  type Round,
} from '@arenakit/core';
import type { HeadlessHost } from '@arenakit/headless';
import type { EventRecord } from '../events.js';
import { printable, RecordingError } from '../errors.js';
import type { Recording } from '../file/format.js';
import { readRecording } from '../file/read.js';
import type { Cast } from './set.js';
import { Take, type Difference } from './take.js';

export type RecordingSource = string | URL | Recording;

export interface ReplayOptions {
  /** Other plugins that the game needs. */
  readonly plugins?: readonly Plugin[];
  /** The default is the SDK's own. */
  readonly features?: readonly Feature[];
  /** By default nothing is printed. */
  readonly log?: (entry: LogEntry) => void;
  /** Called with each new engine and host, before the first input. For listening to them. */
  readonly onSetUp?: (set: { readonly engine: Engine; readonly host: HeadlessHost }) => void;
}

/** Reads the recording if need be, and checks that it is of this game. */
export async function prepare(
  source: RecordingSource,
  game: Plugin,
  { plugins = [], features }: ReplayOptions,
): Promise<{ recording: Recording; cast: Cast }> {
  if (typeof game?.setup !== 'function') {
    throw new InvalidArgumentError(`A replay needs the game's plugin, not ${show(game)}.`);
  }
  const isPath = typeof source === 'string' || source instanceof URL;
  const recording = isPath ? await readRecording(source) : source;
  if (idOf(game.name) !== idOf(recording.game)) {
    const names = `${show(recording.game)}, not of ${show(game.name)}`;
    throw new RecordingError(printable(`This is a recording of ${names}.`));
  }
  return { recording, cast: { plugins: [...plugins, game], features } };
}

/** A recording, stopped at a tick, with a live engine and host to look into. */
export class Replay {
  readonly recording: Recording;
  readonly #open: () => Promise<Take>;
  #take: Take;
  #moving: Promise<unknown> = Promise.resolve();
  #closed = false;

  /** @internal */
  constructor(recording: Recording, take: Take, open: () => Promise<Take>) {
    this.recording = recording;
    this.#take = take;
    this.#open = open;
  }

  /** From 0 to `recording.ticks`. */
  get tick(): number {
    return this.#take.tick;
  }

  /** Going back replaces it, as it does `host` and `round`. */
  get engine(): Engine {
    return this.#take.set.engine;
  }

  get host(): HeadlessHost {
    return this.#take.set.host;
  }

  get round(): Round {
    return this.#take.set.round;
  }

  /** The round's, up to this tick. */
  get events(): readonly EventRecord[] {
    return this.#take.events;
  }

  /** The first so far. The replay goes on after it, with the recorded inputs. */
  get difference(): Difference | undefined {
    return this.#take.difference;
  }

  /** Moves to the end of this tick, or of the last. Going back plays again from the start. */
  async seek(tick: number): Promise<void> {
    if (!Number.isSafeInteger(tick) || tick < 0) {
      throw new InvalidArgumentError(`A tick is a whole number from 0, not ${show(tick)}.`);
    }
    await this.#inTurn(() => this.#moveTo(tick));
  }

  /** One tick on. False at the end. */
  step(): Promise<boolean> {
    return this.#inTurn(async () => {
      const before = this.tick;
      await this.#moveTo(before + 1);
      return this.tick > before;
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#moving;
    await this.#take.close();
  }

  async #moveTo(tick: number): Promise<void> {
    if (this.#closed) throw new StaleHandleError('This replay has been closed.');
    const old = this.#take;
    const take = tick < old.tick ? await this.#open() : old;
    while (take.tick < Math.min(tick, this.recording.ticks) && !this.#closed) await take.step();
    this.#take = take;
    if (take !== old) await old.close();
  }

  #inTurn<T>(move: () => Promise<T>): Promise<T> {
    const done = this.#moving.then(move);
    this.#moving = done.catch(() => undefined);
    return done;
  }
}

/** At tick 0. It runs in memory, and touches no server's data. */
export async function openReplay(
  source: RecordingSource,
  game: Plugin,
  options: ReplayOptions = {},
): Promise<Replay> {
  const { recording, cast } = await prepare(source, game, options);
  const open = (): Promise<Take> => Take.open(recording, cast, options);
  return new Replay(recording, await open(), open);
}
