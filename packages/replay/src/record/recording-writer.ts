import type { HeadlessHost } from '@arenakit/headless';
import { describeEvent } from '../events.js';
import {
  fitsInRecording,
  LONGEST_TICKS,
  type RecordingEnd,
  type Header,
  type Input,
} from '../file/format.js';
import type { LineWriter } from '../file/write.js';
import type { CauseTracker } from './cause-tracker.js';

const MOST_NOTES = 100;

type Untimed<T> = T extends unknown ? Omit<T, 'tick' | 'when'> : never;
export type NewInput = Untimed<Input>;

/** Opens and closes the file of one recording. */
export interface RecordingOutput {
  open(): LineWriter;
  /** Without a trailer, the file is thrown away. */
  close(lines: LineWriter | undefined, trailer?: { end: RecordingEnd; tick: number }): void;
}

/** Writes the inputs and events of one play, in order. It keeps none of them in memory. */
export class RecordingWriter {
  readonly header: Header;
  readonly #host: HeadlessHost;
  readonly #causes: CauseTracker;
  readonly #output: RecordingOutput;
  #lines: LineWriter | undefined;
  /** The lines of an `attempt`, which may still be dropped. */
  #held: object[] | undefined;
  #closed = false;
  #depth = 0;
  #sameTurn = false;
  #justSavedJoin = false;
  #notes = 0;

  constructor(header: Header, host: HeadlessHost, causes: CauseTracker, output: RecordingOutput) {
    this.header = header;
    this.#host = host;
    this.#causes = causes;
    this.#output = output;
  }

  get tick(): number {
    return this.#host.ticks - this.header.clock.host;
  }

  /** Whether a tick, or one of this recording's inputs, is on the call stack. */
  get nested(): boolean {
    return this.#depth > 0 || this.#causes.ticking;
  }

  /** Whether a replay will reach the running code by itself, without a further input. */
  get inside(): boolean {
    // A queue adds players during a tick. A replay does not repeat what the queue does after their
    // join is saved, although a tick started it.
    return this.nested || this.#causes.is(this) || (this.#causes.isTick && !this.#justSavedJoin);
  }

  beforeTick(): void {
    if (this.tick >= LONGEST_TICKS) return this.close('limit');
    this.#justSavedJoin = false;
    this.#beginTurn();
  }

  /** Writes the input, and then runs the code that handles it. */
  step<T>(input: NewInput, run: () => T): T {
    this.write(input);
    this.#depth++;
    try {
      return this.#causes.run(this, run);
    } finally {
      this.#depth--;
    }
  }

  /**
   * Works like `step`, but writes nothing if the input is refused and `asked` was its only event.
   */
  attempt<T>(input: NewInput, asked: string, run: () => T, refused: (result: T) => boolean): T {
    if (this.#held) return this.step(input, run);
    const held: object[] = (this.#held = []);
    const sameTurn = this.#sameTurn;
    try {
      const result = this.step(input, run);
      const quiet = held.slice(1).every((line) => 'event' in line && line.event === asked);
      if (quiet && refused(result)) {
        held.length = 0;
        this.#sameTurn = sameTurn;
      }
      return result;
    } finally {
      this.#release();
    }
  }

  write(input: NewInput): void {
    const when = this.nested ? 'nested' : this.#sameTurn ? 'same' : undefined;
    this.#beginTurn();
    if (input.input !== 'call') this.#justSavedJoin = input.input === 'saved';
    this.#put({ tick: this.tick, when, ...input });
  }

  note(text: string): void {
    if (this.#notes++ < MOST_NOTES)
      this.#put({ tick: this.tick, when: 'same', input: 'note', text });
  }

  event(name: string, payload: object): void {
    this.#put(describeEvent(this.tick, name, payload));
  }

  /** Without `end`, the recording is thrown away. */
  close(end?: RecordingEnd): void {
    if (end) this.#release();
    if (this.#closed) return;
    this.#closed = true;
    this.#output.close(this.#lines, end && { end, tick: this.tick });
  }

  #beginTurn(): void {
    if (this.#sameTurn) return;
    this.#sameTurn = true;
    queueMicrotask(() => (this.#sameTurn = false));
  }

  #release(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const line of held) this.#put(line);
  }

  #put(line: object): void {
    if (this.#closed) return;
    if (this.#held) return void this.#held.push(line);
    const first = this.#lines === undefined;
    const lines = (this.#lines ??= this.#output.open());
    const { header } = this;
    const begun = !first || (fitsInRecording(header.region.blocks) && lines.write(header));
    if (!begun || !lines.write(line)) this.close('limit');
  }
}
