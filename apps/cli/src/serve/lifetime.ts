import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@arenakit/base';
import { printEntry } from './log.js';

const SIGNALS = ['SIGINT', 'SIGHUP'] as const;
const LONGEST_STOP_SECONDS = 30;

/** Resolves once all that was written before has left the process, or cannot. */
function flush(stream: NodeJS.WriteStream): Promise<unknown> {
  return Promise.race([new Promise((resolve) => stream.write('', resolve)), setTimeout(1000)]);
}

/** For what plugins throw from their own timers and promises, where the engine cannot catch it. */
function reportStray(error: unknown): void {
  const message = `Nothing caught this, and the server goes on: ${JSON.stringify(messageOf(error))}`;
  printEntry({ level: 'error', source: 'arenakit', message, error });
}

/** The server's process: what makes it stop, what must not, and the order in which things close. */
export class Lifetime {
  /** What SIGTERM does, which is how a container is asked to stop. */
  onTerminate = (): void => this.requestStop();
  readonly #closers: (() => unknown)[] = [];
  readonly #faults: string[] = [];
  readonly #stopRequested: Promise<void>;
  #requestStop = (): void => undefined;

  constructor() {
    this.#stopRequested = new Promise((resolve) => (this.#requestStop = resolve));
    // A second signal changes nothing, since npm passes on the one that the terminal sent to both.
    for (const signal of SIGNALS) process.on(signal, () => this.requestStop());
    process.on('SIGTERM', () => this.onTerminate());
    process.on('uncaughtException', reportStray).on('unhandledRejection', reportStray);
    // The game goes on when nobody reads the log any more.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  }

  requestStop(): void {
    this.#requestStop();
  }

  /** Latest first. One that fails is reported, and the others still run. */
  atStop(close: () => unknown): void {
    this.#closers.unshift(close);
  }

  /** Exits by itself at the end, since a plugin's timer or socket could keep the process alive. */
  async run(start: () => Promise<void>): Promise<never> {
    const starting = start().catch((error: unknown) => {
      this.#faults.push(messageOf(error));
      this.requestStop();
    });
    await this.#stopRequested;
    const overdue = setTimeout(LONGEST_STOP_SECONDS * 1000).then(() => {
      this.#faults.push(
        `Gave up stopping after ${LONGEST_STOP_SECONDS} seconds. The next start recovers from the last save.`,
      );
    });
    await Promise.race([this.#close(starting), overdue]);

    for (const fault of this.#faults) console.error(`arenakit: ${fault}`);
    if (this.#faults.length === 0) console.log('Stopped. Everything is saved.');
    await Promise.all([flush(process.stdout), flush(process.stderr)]);
    process.exit(this.#faults.length === 0 ? 0 : 1);
  }

  async #close(starting: Promise<void>): Promise<void> {
    await starting;
    for (const close of this.#closers) {
      try {
        await close();
      } catch (error) {
        this.#faults.push(messageOf(error));
      }
    }
  }
}
