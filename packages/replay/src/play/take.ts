import { clauseOf } from '@arenakit/base';
import type { JsonObject } from '@arenakit/core';
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { describeEvent, type EventRecord } from '../events.js';
import { printable, RecordingError } from '../errors.js';
import { UNRECORDED_EVENTS, type Input, type Recording } from '../file/format.js';
import { layoutOf } from '../record/start.js';
import { Cues } from './cues.js';
import { Inputs } from './inputs.js';
import type { ReplayOptions } from './replay.js';
import { buildSet, type Cast, type ReplaySet } from './set.js';
import { ReplayStorage } from './storage.js';

const REMARKS_KEPT = 3;

/** The first event that is not as it was recorded. */
export interface Difference {
  /** Its place among the recording's events, from 0. */
  readonly index: number;
  readonly tick: number;
  readonly recorded: EventRecord;
  /** Undefined if the replay had no further event by the end of that tick. */
  readonly replayed: EventRecord | undefined;
}

/** One run through a recording. It only goes forwards. */
export class Take {
  readonly set: ReplaySet;
  readonly events: EventRecord[] = [];
  /** The latest things before the difference that may have caused it. */
  readonly remarks: string[] = [];
  /** The round's config and arena as this version of the game has them. */
  readonly seen: { readonly config: JsonObject; readonly arena: JsonObject };
  difference: Difference | undefined;
  /** The last that has begun. */
  tick = 0;
  readonly #recording: Recording;
  readonly #storage: ReplayStorage;
  readonly #inputs: Inputs;
  #next = 0;
  #closed = false;

  private constructor(recording: Recording, set: ReplaySet, storage: ReplayStorage) {
    const access = set.engine.replayAccess(set.round);
    this.set = set;
    this.seen = { config: access.config, arena: layoutOf(set.round.arena) };
    this.#recording = recording;
    this.#storage = storage;
    const cues = new Cues(() => this.#applyNested());
    this.#inputs = new Inputs(set, storage, cues, (text) => this.#remark(text));
    access.observe((name, event) => this.#hear(name, event));
  }

  /** At the end of tick 0. */
  static async open(
    recording: Recording,
    cast: Cast,
    { log, onSetUp }: ReplayOptions,
  ): Promise<Take> {
    const errors: string[] = [];
    let take: Take | undefined = undefined;
    const storage = new ReplayStorage(recording, () => take?.tick);
    const set = await buildSet(recording.start, cast, storage, (entry) => {
      if (entry.level === 'error' && take) take.#remark(`the replay logged: ${entry.message}`);
      else if (entry.level === 'error') errors.push(entry.message);
      log?.(entry);
    }).catch((cause: unknown) => {
      const why = clauseOf(errors[0] === undefined ? cause : new Error(errors[0]));
      const message = `Cannot set up the recorded round of ${recording.game}: ${why}.`;
      throw new RecordingError(printable(message), { cause });
    });
    take = new Take(recording, set, storage);
    onSetUp?.(set);
    await take.#applyInputs();
    return take;
  }

  /** A tick, and the inputs that came before the next. */
  async step(): Promise<void> {
    await this.#connectJoiners(this.#nestedAhead());
    this.tick++;
    this.set.host.tick();
    await this.#applyInputs();
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#storage.open();
    this.#inputs.cues.open();
    await this.set.engine.stop().catch(() => undefined);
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
    if (missing && missing.tick <= this.tick) this.#differ(missing, undefined);
  }

  /** What a plugin does when someone connects was over before they joined. */
  async #connectJoiners(inputs: readonly Input[]): Promise<void> {
    const joiners = inputs.flatMap((input) => (input.input === 'join' ? input.players : []));
    for (const profile of joiners) this.#inputs.apply({ tick: 0, input: 'connect', profile });
    if (joiners.length > 0) await setImmediate();
  }

  /** Those that came in the middle of the next tick. */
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

  #hear(name: string, payload: object): void {
    const { events } = this.#recording;
    if (this.#closed || UNRECORDED_EVENTS.has(name)) return;
    this.#applyNested();
    const recorded = events[this.events.length];
    // As a file would give it back.
    const event = JSON.parse(
      JSON.stringify(describeEvent(this.tick, name, payload)),
    ) as EventRecord;
    if (recorded && !isDeepStrictEqual(recorded, event)) this.#differ(recorded, event);
    if (recorded || this.difference) this.events.push(event);
  }

  #differ(recorded: EventRecord, replayed: EventRecord | undefined): void {
    const tick = Math.min(recorded.tick, this.tick);
    this.difference ??= { index: this.events.length, tick, recorded, replayed };
  }

  #remark(text: string): void {
    if (this.#closed || (this.difference && this.difference.tick < this.tick)) return;
    if (this.remarks.push(`At tick ${this.tick}, ${text}`) > REMARKS_KEPT) this.remarks.shift();
  }
}
