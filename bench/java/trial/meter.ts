// The server's side of a trial: the setup that it receives, and the way that it measures itself.
import { cpuMilliseconds } from '../../instruments.js';

export interface Setup {
  /** An empty folder, which is removed after the trial. */
  readonly folder: string;
  readonly groups: number;
  /** The number of players in each group. They see each other, and nobody else. */
  readonly players: number;
  readonly viewDistance: number;
}

/** Times here are in milliseconds. A tick lasts until it has written to the sockets. */
export interface Tick {
  readonly start: number;
  readonly time: number;
  /** Unlike `time`, this does not include waiting for a core that another process is using. */
  readonly cpu: number;
  /** How long the event loop was busy since the previous tick, including this tick. */
  readonly busy: number;
}

/** The work that a server did between two readings. */
export interface MeterReading {
  /** The user and system time of all of the server's threads. */
  readonly cpu: number;
  readonly ticks: readonly Tick[];
  readonly blocksBroken: number;
}

/**
 * Each request is answered with a reading. `collect` first collects the garbage from starting the
 * server and from the logins.
 */
export type Request = 'collect' | 'read';

export const readSetup = (): Setup => JSON.parse(process.argv[2] ?? '') as Setup;

/** Measures the server that it runs in, and sends the readings to the parent process. */
export class ServerMeter {
  blocksBroken = 0;
  readonly #ticks: Tick[] = [];
  #cpu = 0;
  #active = 0;

  /**
   * Runs and times one tick. The time includes the tick's microtasks, which write to the sockets.
   */
  measure(tick: () => void): void {
    const start = performance.now();
    const cpuBefore = cpuMilliseconds();
    tick();
    queueMicrotask(() => {
      const time = performance.now() - start;
      const cpu = cpuMilliseconds() - cpuBefore;
      const { active } = performance.eventLoopUtilization();
      this.#ticks.push({ start, time, cpu, busy: active - this.#active });
      this.#active = active;
    });
  }

  /** Sends the port to the parent. Each request is answered as soon as `isReady` returns true. */
  serve(port: number, isReady: () => boolean): void {
    const answer = (request: Request): void => {
      if (!isReady()) return void setTimeout(answer, 50, request);
      if (request === 'collect') globalThis.gc?.();
      process.send?.(this.#read());
    };
    process.on('message', answer).on('disconnect', () => process.exit());
    process.send?.(port);
  }

  #read(): MeterReading {
    const { blocksBroken } = this;
    const cpu = cpuMilliseconds() - this.#cpu;
    this.#cpu += cpu;
    this.blocksBroken = 0;
    return { cpu, ticks: this.#ticks.splice(0), blocksBroken };
  }
}
