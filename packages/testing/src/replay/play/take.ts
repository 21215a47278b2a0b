import { clauseOf, type JsonObject, type LogEntry } from '@arenakit/core';
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { describeEvent, type EventRecord } from '../../events.js';
import { printable, RecordingError } from '../errors.js';
import { UNRECORDED_EVENTS, type Recording } from '../file/format.js';
import { layoutOf } from '../record/start.js';
import { Inputs } from './inputs.js';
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
    const backstage = set.engine.backstage(set.round);
    this.set = set;
    this.seen = { config: backstage.config, arena: layoutOf(set.round.arena) };
    this.#recording = recording;
    this.#storage = storage;
    this.#inputs = new Inputs(set, storage, (text) => this.#remark(text));
    backstage.observe((name, event) => this.#hear(name, event));
  }

  /** At the end of tick 0. */
  static async open(
    recording: Recording,
    cast: Cast,
    log?: (entry: LogEntry) => void,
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
    await take.#applyInputs();
    return take;
  }

  /** A tick, and the inputs that came before the next. */
  async step(): Promise<void> {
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
      if (input.when === undefined) await setImmediate();
      if (input.when === undefined && input.input === 'join') {
        // What a plugin does when someone connects was over long before they joined.
        for (const player of input.players) this.#connectEarly(player);
        await setImmediate();
      }
      if (place === this.#next) this.#inputs.apply(inputs[this.#next++] ?? input);
    }
    await setImmediate();
    const missing = events[this.events.length];
    if (missing && missing.tick <= this.tick) this.#differ(missing, undefined);
  }

  #connectEarly(profile: Parameters<Inputs['players']['connect']>[0]): void {
    this.#inputs.apply({ tick: this.tick, input: 'connect', profile });
  }

  #hear(name: string, payload: object): void {
    const { inputs, events } = this.#recording;
    if (this.#closed || UNRECORDED_EVENTS.has(name)) return;
    for (let input; (input = inputs[this.#next])?.when === 'nested';) {
      if (input.tick > this.tick || input.after > this.events.length) break;
      this.#next++;
      this.#inputs.apply(input);
    }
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
