import { clauseOf } from '@arenakit/base';
import type { JsonObject } from '@arenakit/core';
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { describeEvent, type EventRecord } from '../events.js';
import { printable, RecordingError } from '../errors.js';
import { UNRECORDED_EVENTS, type Input, type Recording } from '../file/format.js';
import { layoutOf } from '../record/start.js';
import { ReplayBarriers } from './barriers.js';
import { InputApplier } from './input-applier.js';
import type { ReplayOptions } from './options.js';
import { buildServer, type ReplayPlugins, type ReplayServer } from './server.js';
import { ReplayStorage } from './storage.js';

const NOTES_KEPT = 3;
/** The fields that an event did not have in release 0.1.0. JSON leaves undefined fields out. */
const FIELDS_AFTER_LEGACY = new Map<string, object>([
  ['player:damage', { knockback: undefined }],
  ['player:damaged', { knockback: undefined }],
  ['match:decided', { rewarded: undefined, rated: undefined }],
]);

/** The first event that differs from the recording. */
export interface Difference {
  /** The index of the event in the recording's events, from 0. */
  readonly index: number;
  readonly tick: number;
  readonly recorded: EventRecord;
  /** Undefined if the replay had no further event by the end of that tick. */
  readonly replayed: EventRecord | undefined;
}

/** Plays a recording once. It can only go forwards. */
export class ReplayRun {
  readonly server: ReplayServer;
  readonly events: EventRecord[] = [];
  /** The latest notes from before the difference, which may explain it. */
  readonly notes: string[] = [];
  /** The round's config and arena as this version of the game has them. */
  readonly seen: { readonly config: JsonObject; readonly arena: JsonObject };
  difference: Difference | undefined;
  /** The latest tick that has begun. */
  tick = 0;
  readonly #recording: Recording;
  readonly #storage: ReplayStorage;
  readonly #inputs: InputApplier;
  #next = 0;
  #closed = false;

  private constructor(recording: Recording, server: ReplayServer, storage: ReplayStorage) {
    const access = server.engine.replayAccess(server.round);
    this.server = server;
    this.seen = { config: access.config, arena: layoutOf(server.round.arena) };
    this.#recording = recording;
    this.#storage = storage;
    const barriers = new ReplayBarriers(() => this.#applyNested());
    this.#inputs = new InputApplier(server, storage, barriers, (text) => this.#note(text));
    access.observe((name, event) => this.#onEvent(name, event));
  }

  /** Returns a run that is at the end of tick 0. */
  static async open(
    recording: Recording,
    toLoad: ReplayPlugins,
    { log, onSetUp }: ReplayOptions,
  ): Promise<ReplayRun> {
    const errors: string[] = [];
    let run: ReplayRun | undefined = undefined;
    const storage = new ReplayStorage(recording, () => run?.tick);
    const server = await buildServer(recording.start, toLoad, storage, (entry) => {
      if (entry.level === 'error' && run) run.#note(`the replay logged: ${entry.message}`);
      else if (entry.level === 'error') errors.push(entry.message);
      log?.(entry);
    }).catch((cause: unknown) => {
      const why = clauseOf(errors[0] === undefined ? cause : new Error(errors[0]));
      const message = `Cannot set up the recorded round of ${recording.game}: ${why}.`;
      throw new RecordingError(printable(message), { cause });
    });
    run = new ReplayRun(recording, server, storage);
    onSetUp?.(server);
    await run.#applyInputs();
    return run;
  }

  /** Runs one tick, and applies the inputs that came before the next tick. */
  async step(): Promise<void> {
    await this.#connectJoiners(this.#nestedAhead());
    this.tick++;
    this.server.host.tick();
    await this.#applyInputs();
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#storage.open();
    this.#inputs.barriers.open();
    await this.server.engine.stop().catch(() => undefined);
  }

  async #applyInputs(): Promise<void> {
    const { inputs, events } = this.#recording;
    for (let input; (input = inputs[this.#next]) && input.tick <= this.tick;) {
      const place = this.#next;
      if (input.when === undefined) {
        await setImmediate();
        await this.#connectJoiners([input]);
      }
      if (place === this.#next) this.#inputs.apply(inputs[this.#next++] ?? input);
    }
    await setImmediate();
    const missing = events[this.events.length];
    if (missing && missing.tick <= this.tick) this.#setDifference(missing, undefined);
  }

  /**
   * Connects players early, because a plugin's work at a connection had ended before they joined.
   */
  async #connectJoiners(inputs: readonly Input[]): Promise<void> {
    const joiners = inputs.flatMap((input) => (input.input === 'join' ? input.players : []));
    for (const profile of joiners) this.#inputs.apply({ tick: 0, input: 'connect', profile });
    if (joiners.length > 0) await setImmediate();
  }

  /** Returns the inputs that came in the middle of the next tick. */
  #nestedAhead(): Input[] {
    const { inputs } = this.#recording;
    let end = this.#next;
    while (inputs[end]?.when === 'nested' && inputs[end]?.tick === this.tick + 1) end++;
    return inputs.slice(this.#next, end);
  }

  #applyNested(): void {
    const { inputs } = this.#recording;
    for (let input = inputs[this.#next]; input?.when === 'nested'; input = inputs[this.#next]) {
      if (this.#closed || input.tick > this.tick || input.after > this.events.length) return;
      this.#next++;
      this.#inputs.apply(input);
    }
  }

  #onEvent(name: string, payload: object): void {
    const { events } = this.#recording;
    if (this.#closed || UNRECORDED_EVENTS.has(name)) return;
    this.#applyNested();
    const recorded = events[this.events.length];
    // Pass the event through JSON, as the recorded event was.
    const omitted = this.server.host.legacyRules ? FIELDS_AFTER_LEGACY.get(name) : undefined;
    const event = JSON.parse(
      JSON.stringify({ ...describeEvent(this.tick, name, payload), ...omitted }),
    ) as EventRecord;
    if (recorded && !isDeepStrictEqual(recorded, event)) this.#setDifference(recorded, event);
    if (recorded || this.difference) this.events.push(event);
  }

  #setDifference(recorded: EventRecord, replayed: EventRecord | undefined): void {
    const tick = Math.min(recorded.tick, this.tick);
    this.difference ??= { index: this.events.length, tick, recorded, replayed };
  }

  #note(text: string): void {
    if (this.#closed || (this.difference && this.difference.tick < this.tick)) return;
    if (this.notes.push(`At tick ${this.tick}, ${text}`) > NOTES_KEPT) this.notes.shift();
  }
}
