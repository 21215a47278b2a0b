// The server's end of a trial: what it is told, and how it measures itself.

export interface Setup {
  /** Empty, and removed afterwards. */
  readonly folder: string;
  readonly groups: number;
  /** In each group. They see each other, and nobody else. */
  readonly players: number;
  readonly viewDistance: number;
}

/** What a server did between two readings. Times are in milliseconds. */
export interface Reading {
  /** From the first tick to the last. */
  readonly ticksPerSecond: number;
  /** User and system time of all of its threads. */
  readonly cpu: number;
  /** For each tick, how long it took, with writing to the sockets. */
  readonly ticks: readonly number[];
  /** For each tick, that and all else that kept the event loop busy since the one before. */
  readonly busy: readonly number[];
  readonly blocksBroken: number;
}

/** Each gets a reading. `collect` first clears away the garbage of starting and of logins. */
export type Request = 'collect' | 'read';

export const readSetup = (): Setup => JSON.parse(process.argv[2] ?? '') as Setup;

export class Meter {
  blocksBroken = 0;
  readonly #ticks: number[] = [];
  readonly #busy: number[] = [];
  readonly #starts: number[] = [];
  #cpu = process.cpuUsage();
  #active = 0;

  /** Runs one tick. The clock stops after the microtasks that it has queued, which write. */
  measure(tick: () => void): void {
    const start = performance.now();
    this.#starts.push(start);
    tick();
    queueMicrotask(() => {
      const { active } = performance.eventLoopUtilization();
      this.#ticks.push(performance.now() - start);
      this.#busy.push(active - this.#active);
      this.#active = active;
    });
  }

  /** Tells the parent the port, and answers each request once `isReady` holds. */
  serve(port: number, isReady: () => boolean): void {
    const answer = (request: Request): void => {
      if (!isReady()) return void setTimeout(answer, 50, request);
      if (request === 'collect') globalThis.gc?.();
      process.send?.(this.#read());
    };
    process.on('message', answer).on('disconnect', () => process.exit());
    process.send?.(port);
  }

  #read(): Reading {
    const { user, system } = process.cpuUsage(this.#cpu);
    const [first = NaN, ...later] = this.#starts.splice(0);
    const reading = {
      ticksPerSecond: (later.length * 1000) / ((later.at(-1) ?? NaN) - first),
      cpu: (user + system) / 1000,
      ticks: this.#ticks.splice(0),
      busy: this.#busy.splice(0),
      blocksBroken: this.blocksBroken,
    };
    this.blocksBroken = 0;
    this.#cpu = process.cpuUsage();
    return reading;
  }
}
