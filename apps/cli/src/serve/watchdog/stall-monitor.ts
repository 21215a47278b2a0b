import type { LogEntry } from '@arenakit/core';
import { findPlugins, type PluginPlace } from './plugin-finder.js';

/** The main thread gives a sign of life this often, and the watchdog looks for one as often. */
export const CHECK_MS = 250;
/** How long the main thread has to report its stack. */
const STACK_SECONDS = 1;

export interface StallLimits {
  readonly warnSeconds: number;
  /** With 0, a stall never ends the process. */
  readonly exitSeconds: number;
}

/** The things that the monitor does to the process. */
export interface WatchedProcess {
  /** Resolves with the main thread's stack, when that thread next runs JavaScript. */
  readStack(): Promise<string[]>;
  log(entry: LogEntry): void;
  kill(): void;
}

interface Stall {
  /** Time is counted in checks, so a machine that wakes from sleep does not look stalled. */
  checks: number;
  stack?: Promise<void>;
  frames?: string[];
  warned: boolean;
}

/** Notices that the main thread is blocked, says where, and ends the process if it stays blocked. */
export class StallMonitor {
  limits: StallLimits = { warnSeconds: Infinity, exitSeconds: 0 };
  places: readonly PluginPlace[] = [];
  readonly #process: WatchedProcess;
  #beats = 0;
  #stall: Stall = { checks: 0, warned: false };

  constructor(process: WatchedProcess) {
    this.#process = process;
  }

  /** Call this every `CHECK_MS`, with the number of signs of life so far. */
  check(beats: number): void {
    if (beats !== this.#beats) {
      this.#beats = beats;
      this.#stall = { checks: 0, warned: false };
      return;
    }
    const stall = this.#stall;
    const seconds = (++stall.checks * CHECK_MS) / 1000;
    const { warnSeconds, exitSeconds } = this.limits;
    if (exitSeconds > 0 && seconds >= exitSeconds) return this.#exit(stall);
    if (seconds < warnSeconds) return;
    stall.stack ??= this.#process.readStack().then((frames) => {
      stall.frames = frames;
      // An empty stack means that the thread had become free.
      if (frames.length > 0) this.#warn(stall);
    });
    if (!stall.warned && !stall.frames && seconds >= warnSeconds + STACK_SECONDS) this.#warn(stall);
  }

  #warn(stall: Stall): void {
    const { exitSeconds } = this.limits;
    const next = exitSeconds > 0 ? ` The process ends if this lasts ${exitSeconds} seconds.` : '';
    const error = Object.assign(new Error(), { stack: stall.frames?.join('\n') });
    const message = `The server stalled ${this.#where(stall)}.${next}`;
    stall.warned = true;
    this.#process.log({ level: 'warn', source: 'watchdog', message, error });
  }

  #exit(stall: Stall): void {
    const message =
      `The server has been blocked for ${this.limits.exitSeconds} seconds ${this.#where(stall)}, ` +
      'so the process ends. The next start recovers from the last save. To allow more time, raise ' +
      'maxStallSeconds.';
    this.#process.log({ level: 'error', source: 'watchdog', message });
    this.#process.kill();
  }

  #where({ frames }: Stall): string {
    if (!frames) return 'outside JavaScript, for example in execSync or on a slow disk';
    const names = findPlugins(frames, this.places);
    return names.length > 0 ? `in the plugin ${names.join(' or ')}` : "outside the plugins' files";
  }
}
