import type { HeadlessHost } from '@arenakit/headless';
import { describeEvent } from '../events.js';
import {
  fitsInRecording,
  LONGEST_TICKS,
  type Ending,
  type Header,
  type Input,
} from '../file/format.js';
import type { LineWriter } from '../file/write.js';
import type { Causes } from './causes.js';

const MOST_NOTES = 100;

type Untimed<T> = T extends unknown ? Omit<T, 'tick' | 'when'> : never;
export type NewInput = Untimed<Input>;

/** Where a tape goes. */
export interface Reel {
  open(): LineWriter;
  /** Without an ending, it is not worth keeping. */
  close(writer: LineWriter | undefined, trailer?: { end: Ending; tick: number }): void;
}

/** The inputs and events of one play, in order. None of them stays in memory. */
export class Tape {
  readonly header: Header;
  readonly #host: HeadlessHost;
  readonly #causes: Causes;
  readonly #reel: Reel;
  #writer: LineWriter | undefined;
  /** Lines that may yet be taken back. */
  #held: object[] | undefined;
  #closed = false;
  #depth = 0;
  #sameTurn = false;
  #justAdmitted = false;
  #notes = 0;

  constructor(header: Header, host: HeadlessHost, causes: Causes, reel: Reel) {
    this.header = header;
    this.#host = host;
    this.#causes = causes;
    this.#reel = reel;
  }

  get tick(): number {
    return this.#host.ticks - this.header.clock.host;
  }

  /** Whether one of its inputs, or a tick, is on the stack. */
  get nested(): boolean {
    return this.#depth > 0 || this.#causes.ticking;
  }

  /** Whether a replay will come to the code that is running by itself. */
  get inside(): boolean {
    // A queue seats players in a tick, and what it does once they are in is still its own doing.
    return this.nested || this.#causes.is(this) || (this.#causes.isTick && !this.#justAdmitted);
  }

  beforeTick(): void {
    if (this.tick >= LONGEST_TICKS) return this.close('limit');
    this.#justAdmitted = false;
    this.#beginTurn();
  }

  /** Writes the input, and runs what it sets off. */
  step<T>(input: NewInput, run: () => T): T {
    this.write(input);
    this.#depth++;
    try {
      return this.#causes.run(this, run);
    } finally {
      this.#depth--;
    }
  }

  /** Like `step`, but leaves no trace if it is refused and only `asked` was raised. */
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
    if (input.input !== 'call') this.#justAdmitted = input.input === 'saved';
    this.#put({ tick: this.tick, when, ...input });
  }

  note(text: string): void {
    if (this.#notes++ < MOST_NOTES)
      this.#put({ tick: this.tick, when: 'same', input: 'note', text });
  }

  event(name: string, payload: object): void {
    this.#put(describeEvent(this.tick, name, payload));
  }

  /** Without an ending, it is thrown away. */
  close(end?: Ending): void {
    if (end) this.#release();
    if (this.#closed) return;
    this.#closed = true;
    this.#reel.close(this.#writer, end && { end, tick: this.tick });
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
    const first = this.#writer === undefined;
    const writer = (this.#writer ??= this.#reel.open());
    const { header } = this;
    const begun = !first || (fitsInRecording(header.region.blocks) && writer.write(header));
    if (!begun || !writer.write(line)) this.close('limit');
  }
}
