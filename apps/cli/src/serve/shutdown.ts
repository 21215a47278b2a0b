import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@arenakit/base';
import type { ServerLog } from './log/server-log.js';

const SIGNALS = ['SIGINT', 'SIGHUP', 'SIGTERM'] as const;
export const MAX_STOP_SECONDS = 30;

/** Resolves when all earlier output has been written, or after a second if that is not possible. */
function flush(stream: NodeJS.WriteStream): Promise<unknown> {
  return Promise.race([new Promise((resolve) => stream.write('', resolve)), setTimeout(1000)]);
}

/** Logs an error from a plugin's own timer or promise, where the engine cannot catch it. */
function logUncaught(log: ServerLog, error: unknown): void {
  const message = `Nothing caught this, and the server goes on: ${JSON.stringify(messageOf(error))}`;
  log.own.error(message, error);
}

/**
 * Decides when the server's process stops, and closes the server's parts in order. An uncaught
 * error does not stop the process.
 */
export class Shutdown {
  /** Handles SIGTERM, the signal that asks a container to stop. */
  onTerminate = (): void => this.requestStop();
  /** Runs when the stop has been requested, before anything is closed. */
  onStopping = (): void => undefined;
  readonly #log: ServerLog;
  readonly #closers: (() => unknown)[] = [];
  readonly #failures: string[] = [];
  readonly #stopRequested: Promise<void>;
  #requestStop = (): void => undefined;

  constructor(log: ServerLog) {
    this.#log = log;
    this.#stopRequested = new Promise((resolve) => (this.#requestStop = resolve));
    // A second signal changes nothing. The terminal sends Ctrl+C to npm and to this process, and
    // npm then passes it on again.
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        log.own.info(`Received ${signal}.`);
        if (signal === 'SIGTERM') this.onTerminate();
        else this.requestStop();
      });
    }
    process.on('uncaughtException', (error) => logUncaught(log, error));
    process.on('unhandledRejection', (error) => logUncaught(log, error));
    // The game goes on when nobody reads the log any more.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  }

  requestStop(): void {
    this.#requestStop();
  }

  /**
   * Registers a function to run at the stop. The last one registered runs first. If one fails, the
   * failure is reported and the others still run.
   */
  atStop(close: () => unknown): void {
    this.#closers.unshift(close);
  }

  /**
   * Starts the server and waits for the stop. Then it exits the process, because a plugin's timer
   * or socket could keep the process alive.
   */
  async run(start: () => Promise<void>): Promise<never> {
    const starting = start().catch((error: unknown) => {
      this.#failures.push(messageOf(error));
      this.requestStop();
    });
    await this.#stopRequested;
    this.onStopping();
    const overdue = setTimeout(MAX_STOP_SECONDS * 1000).then(() => {
      this.#failures.push(
        `Gave up stopping after ${MAX_STOP_SECONDS} seconds. The next start recovers from the last save.`,
      );
    });
    await Promise.race([this.#close(starting), overdue]);

    const log = this.#log;
    log.flush();
    for (const failure of this.#failures) log.printFailure(failure);
    if (this.#failures.length === 0) log.print('Stopped. Everything is saved.', { event: 'stop' });
    await Promise.all([flush(process.stdout), flush(process.stderr)]);
    process.exit(this.#failures.length === 0 ? 0 : 1);
  }

  async #close(starting: Promise<void>): Promise<void> {
    await starting;
    for (const close of this.#closers) {
      try {
        await close();
      } catch (error) {
        this.#failures.push(messageOf(error));
      }
    }
  }
}
