// The server's end of a trial: what it is told, and how it measures itself.
import { cpuMilliseconds } from '../../instruments.js';

export interface Setup {
  /** Empty, and removed afterwards. */
  readonly folder: string;
  readonly groups: number;
  /** In each group. They see each other, and nobody else. */
  readonly players: number;
  readonly viewDistance: number;
}

/** Times here are in milliseconds. A tick lasts until it has written to the sockets. */
export interface Tick {
  readonly start: number;
  readonly time: number;
  /** Unlike `time`, it leaves out waiting for a core that another process has. */
  readonly cpu: number;
  /** Its time, and that of all else that kept the event loop busy since the tick before. */
  readonly busy: number;
}

/** What a server did between two readings. */
export interface Reading {
  /** User and system time of all of its threads. */
  readonly cpu: number;
  readonly ticks: readonly Tick[];
  readonly blocksBroken: number;
}

/** Each gets a reading. `collect` first clears away the garbage of starting and of logins. */
export type Request = 'collect' | 'read';

export const readSetup = (): Setup => JSON.parse(process.argv[2] ?? '') as Setup;

export class Meter {
  blocksBroken = 0;
  readonly #ticks: Tick[] = [];
  #cpu = 0;
  #active = 0;

  /** Runs one tick. The clock stops after the microtasks that it has queued, which write. */
  measure(tick: () => void): void {
    const [start, cpuBefore] = [performance.now(), cpuMilliseconds()];
    tick();
    queueMicrotask(() => {
      const [time, cpu] = [performance.now() - start, cpuMilliseconds() - cpuBefore];
      const { active } = performance.eventLoopUtilization();
      this.#ticks.push({ start, time, cpu, busy: active - this.#active });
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
    const { blocksBroken } = this;
    const cpu = cpuMilliseconds() - this.#cpu;
    this.#cpu += cpu;
    this.blocksBroken = 0;
    return { cpu, ticks: this.#ticks.splice(0), blocksBroken };
  }
}
