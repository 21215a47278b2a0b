import { clauseOf } from '@arenakit/base';
import type { Logger } from '@arenakit/core';
import { existsSync, realpathSync } from 'node:fs';
import { url as debuggerUrl } from 'node:inspector';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { BUNDLED_GAMES } from '../../bundled.js';
import { runningSdk } from '../../new/sdk.js';
import type { LogOptions } from '../log/server-log.js';
import type { PluginPlace } from './plugin-finder.js';
import { CHECK_MS } from './stall-monitor.js';
import type { WatchdogData, WatchdogMessage } from './watchdog-thread.js';

const WARN_SECONDS = 2;
/** Loading code and worlds blocks the thread for longer than a tick ever should. */
const STARTING_FACTOR = 3;
const STARTING_WARN_SECONDS = 15;
const RUNS_FROM_SOURCE = import.meta.url.endsWith('.ts');

function startThread(workerData: WatchdogData): Worker {
  const options = { workerData, execArgv: [] };
  if (!RUNS_FROM_SOURCE) return new Worker(new URL('watchdog-thread.js', import.meta.url), options);
  // A new thread does not have the main thread's loader for TypeScript.
  const tsx = JSON.stringify(import.meta.resolve('tsx/esm/api'));
  const thread = JSON.stringify(new URL('watchdog-thread.ts', import.meta.url));
  const code = `import(${tsx}).then(({ register }) => register() && import(${thread}))`;
  return new Worker(code, { ...options, eval: true });
}

function placeOf(nameOrPath: string, name: string): PluginPlace | undefined {
  const bundled = nameOrPath.toLowerCase();
  if (BUNDLED_GAMES.includes(bundled)) {
    return { name, folder: join(runningSdk().folder, RUNS_FROM_SOURCE ? 'apps' : 'dist', bundled) };
  }
  if (!/\.[cm]?[jt]sx?$/i.test(nameOrPath) || !existsSync(nameOrPath)) return undefined;
  const file = realpathSync(nameOrPath);
  return { name, file, folder: dirname(file) };
}

/**
 * Watches the main thread from another thread. Node handles a signal only when the main thread is
 * free, so the watchdog ends a process that stays blocked. Otherwise no signal could stop it.
 */
export class Watchdog {
  readonly #thread: Worker;
  readonly #maxStallSeconds: number;
  readonly #places = new Map<string, PluginPlace>();
  readonly #beating: NodeJS.Timeout;

  constructor(maxStallSeconds: number, logOptions: LogOptions, log: Logger) {
    const beats = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    this.#maxStallSeconds = maxStallSeconds;
    this.#thread = startThread({ beats, logOptions });
    this.#thread.on('error', (error) =>
      log.warn(`The watchdog failed: ${clauseOf(error)}.`, error),
    );
    this.#thread.unref();
    this.#beating = setInterval(() => this.#beat(beats), CHECK_MS).unref();
    this.#beat(beats);
    const exitSeconds = STARTING_FACTOR * maxStallSeconds;
    this.#send({ limits: { warnSeconds: STARTING_WARN_SECONDS, exitSeconds } });
  }

  /** Tells the watchdog which plugin a game's files belong to. */
  addGame(nameOrPath: string, pluginName: string): void {
    const place = placeOf(nameOrPath, pluginName);
    if (place) this.#send({ places: [...this.#places.set(nameOrPath, place).values()] });
  }

  /** Applies the limits for a server that has started. */
  setRunning(): void {
    this.#send({ limits: { warnSeconds: WARN_SECONDS, exitSeconds: this.#maxStallSeconds } });
  }

  /** Applies the limit for stopping, which restores all arenas at once. */
  setStopping(seconds: number): void {
    const exitSeconds = Math.max(seconds, this.#maxStallSeconds);
    this.#send({ limits: { warnSeconds: STARTING_WARN_SECONDS, exitSeconds } });
  }

  async close(): Promise<void> {
    clearInterval(this.#beating);
    await this.#thread.terminate();
  }

  /** A breakpoint looks like a stall, so the watchdog stops when a debugger can connect. */
  #beat(beats: Int32Array): void {
    if (debuggerUrl() === undefined) Atomics.add(beats, 0, 1);
    else void this.close();
  }

  #send(message: WatchdogMessage): void {
    this.#thread.postMessage(message);
  }
}
