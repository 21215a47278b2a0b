import { TICKS_PER_SECOND, type Scheduler, type Task } from '../time/scheduler.js';

/** Counts whole seconds up from 0, measured from the tick at which it was started. */
export class Timer {
  time = 0;
  #task: Task | undefined;

  get running(): boolean {
    return this.#task !== undefined;
  }

  /** `onSecond` moves `time` on. */
  start(scheduler: Scheduler, onSecond: () => void): void {
    this.stop();
    this.#task = scheduler.every(TICKS_PER_SECOND, onSecond);
  }

  stop(): void {
    this.#task?.cancel();
    this.#task = undefined;
    this.time = 0;
  }
}
