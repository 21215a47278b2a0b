import { InvalidArgumentError, show } from '@arenakit/base';

export const TICKS_PER_SECOND = 20;

/** Converts seconds to the nearest number of ticks. The result is at least 1. */
export function toTicks(seconds: number, what: string): number {
  if (!Number.isFinite(seconds) || seconds < 0) {
    throw new InvalidArgumentError(`${what} must be 0 or more seconds, not ${show(seconds)}.`);
  }
  return Math.max(1, Math.round(seconds * TICKS_PER_SECOND));
}

export interface Task {
  /** The number of ticks between runs. With 0, the task runs once. */
  readonly period: number;
  readonly cancelled: boolean;
  run(): void;
  cancel(): void;
}

class CallbackTask implements Task {
  readonly period: number;
  /**
   * Cancelling clears this to free its memory, because the task stays in its list until it is due.
   */
  #work: (() => void) | undefined;

  constructor(work: () => void, period: number) {
    this.#work = work;
    this.period = period;
  }

  get cancelled(): boolean {
    return this.#work === undefined;
  }

  run(): void {
    this.#work?.();
  }

  cancel(): void {
    this.#work = undefined;
  }
}

/** The clock behind every timer and delay. A tick looks only at the tasks that are due in it. */
export class Scheduler {
  readonly #due = new Map<number, Task[]>();
  readonly #onError: (error: unknown) => void;
  #deferred: (() => void)[] = [];
  #now = 0;

  constructor(onError: (error: unknown) => void) {
    this.#onError = onError;
  }

  /** The number of ticks since the engine started. */
  get now(): number {
    return this.#now;
  }

  get hasDeferred(): boolean {
    return this.#deferred.length > 0;
  }

  after(ticks: number, run: () => void): Task {
    return this.#add(new CallbackTask(run, 0), ticks);
  }

  every(ticks: number, run: () => void): Task {
    return this.#add(new CallbackTask(run, ticks), ticks);
  }

  /** Schedules a repeating task. Its first run is one period from now. */
  start(task: Task): void {
    this.#add(task, task.period);
  }

  /**
   * Runs work at the end of this tick. Use it for work that many changes share, such as a write or
   * a redraw.
   */
  atEndOfTick(run: () => void): void {
    this.#deferred.push(run);
  }

  /**
   * Moves on by one tick, and runs the tasks that are due, in the order in which they were
   * scheduled.
   */
  advance(): void {
    const tasks = this.#due.get(++this.#now);
    if (!tasks) return;
    this.#due.delete(this.#now);
    for (const task of tasks) {
      if (!task.cancelled) this.#runAndCatch(task);
      if (!task.cancelled && task.period > 0) this.#add(task, task.period);
    }
  }

  /**
   * Jumps ahead to a tick. A repeating task misses the runs in between, but keeps its timing. A
   * delay that was due in between runs after the jump.
   */
  skipTo(tick: number): void {
    if (tick <= this.#now) return;
    const passed = [...this.#due].filter(([due]) => due <= tick).sort(([a], [b]) => a - b);
    const delays: Task[] = [];
    this.#now = tick;
    for (const [due, tasks] of passed) {
      this.#due.delete(due);
      for (const task of tasks) {
        if (task.period > 0) this.#add(task, task.period - ((tick - due) % task.period));
        else delays.push(task);
      }
    }
    for (const task of delays) if (!task.cancelled) this.#runAndCatch(task);
    this.runDeferred();
  }

  /**
   * Runs the work for the end of the tick. That work may add more work, so there are a few passes.
   * Anything left after them waits, so that a tick always ends.
   */
  runDeferred(): void {
    for (let pass = 0; pass < 8 && this.hasDeferred; pass++) {
      const deferred = this.#deferred;
      this.#deferred = [];
      for (const run of deferred) this.#runAndCatch({ run });
    }
  }

  #add(task: Task, ticks: number): Task {
    const tasks = this.#due.get(this.#now + ticks);
    if (tasks) tasks.push(task);
    else this.#due.set(this.#now + ticks, [task]);
    return task;
  }

  #runAndCatch(task: Pick<Task, 'run'>): void {
    try {
      task.run();
    } catch (error) {
      this.#onError(error);
    }
  }
}
