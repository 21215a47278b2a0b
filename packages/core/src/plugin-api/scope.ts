import {
  assertFunction,
  guard,
  InvalidArgumentError,
  show,
  type Cancel,
  type Logger,
} from '@arenakit/base';
import type { GameTypes } from '../contracts/game-types.js';
import type { Channel } from '../kernel/channel.js';
import { toTicks, type Scheduler } from '../kernel/scheduler.js';
import type { EventName, Listener } from './events.js';

/**
 * A listener with a higher priority runs first. Equal ones run in the order in which they were
 * added. The default is 0.
 */
export type Priority = number | { readonly priority?: number };

/** The plugin or engine that a scope belongs to. */
export interface ScopeOwner {
  readonly log: Logger;
  readonly scheduler: Scheduler;
  /** Carries the `server:*` events, which belong to no plugin. */
  readonly serverChannel: Channel;
  /** Warns if the host never causes this event. */
  checkEvent?(name: string): void;
}

function readPriority(given: Priority): number {
  const priority = typeof given === 'object' ? (given.priority ?? 0) : given;
  if (typeof priority === 'number' && !Number.isNaN(priority)) return priority;
  throw new InvalidArgumentError(`A priority must be a number, not ${show(priority)}.`);
}

export type ChildScope<G extends GameTypes = GameTypes> = Scope<G> & { readonly close: Cancel };

/**
 * Owns listeners, delays and clean-ups. When the scope ends, they all end with it.
 *
 * @example
 * ```ts
 * const bonus = mg.createScope();
 * bonus.on('player:joined', ({ player }) => player.give('golden_apple'));
 * bonus.onClose(() => mg.log.info('The bonus hour is over.'));
 * bonus.delay(3600, () => bonus.close());
 * ```
 */
export class Scope<G extends GameTypes = GameTypes> {
  readonly #owner: ScopeOwner;
  readonly #channel: Channel;
  #cleanups: Set<() => void> | undefined;
  #open = true;

  /** @internal */
  constructor(owner: ScopeOwner, channel: Channel) {
    this.#owner = owner;
    this.#channel = channel;
  }

  /** This is false after the scope has ended. Check it after an `await`. */
  get open(): boolean {
    return this.#open;
  }

  /** Listens to an event until the scope ends. The returned function stops listening early. */
  on<N extends EventName>(name: N, listener: Listener<G, N>, priority: Priority = 0): Cancel {
    if (typeof name !== 'string') {
      throw new InvalidArgumentError(`An event's name must be a string, not ${show(name)}.`);
    }
    assertFunction(listener, `A listener of ${name}`);
    this.#owner.checkEvent?.(name);
    const { log, serverChannel } = this.#owner;
    const channel = name.startsWith('server:') ? serverChannel : this.#channel;
    return this.#addCleanup(
      channel.subscribe({ name, priority: readPriority(priority), listener, log }),
    );
  }

  once<N extends EventName>(name: N, listener: Listener<G, N>, priority: Priority = 0): Cancel {
    assertFunction(listener, `A listener of ${name}`);
    const first: Listener<G, N> = (event) => {
      cancel();
      return listener(event);
    };
    const cancel = this.on(name, first, priority);
    return cancel;
  }

  /** Calls `run` once after this many seconds, rounded to the nearest tick. */
  delay(seconds: number, run: () => unknown): Cancel {
    assertFunction(run, 'What a delay runs');
    const task = this.#owner.scheduler.after(toTicks(seconds, 'A delay'), () => {
      cancel();
      guard(this.#owner.log, 'A delay', run, undefined);
    });
    const cancel = this.#addCleanup(() => task.cancel());
    return cancel;
  }

  /** Calls `run` at this interval. The first call comes after one interval. */
  repeat(seconds: number, run: () => unknown): Cancel {
    assertFunction(run, 'What a repeat runs');
    const task = this.#owner.scheduler.every(toTicks(seconds, "A repeat's interval"), () => {
      guard(this.#owner.log, 'A repeat', run, undefined);
    });
    return this.#addCleanup(() => task.cancel());
  }

  /**
   * Runs `cleanup` when the scope ends. The newest clean-up runs first. The returned function runs
   * it early.
   */
  onClose(cleanup: () => unknown): Cancel {
    assertFunction(cleanup, 'A clean-up');
    return this.#addCleanup(() => guard(this.#owner.log, 'A clean-up', cleanup, undefined));
  }

  /**
   * Creates a scope that receives the same events. It ends with this scope, unless you close it
   * earlier.
   */
  child(): ChildScope<G> {
    const child = new Scope<G>(this.#owner, this.#channel);
    const end = child.close.bind(child);
    return Object.assign(child, { close: this.#addCleanup(end) });
  }

  /** @internal */
  close(): void {
    this.#open = false;
    for (const cleanup of [...(this.#cleanups ?? [])].reverse()) cleanup();
  }

  #addCleanup(cleanup: () => void): Cancel {
    const cleanups = (this.#cleanups ??= new Set());
    const cancel = (): void => {
      if (cleanups.delete(cancel)) cleanup();
    };
    cleanups.add(cancel);
    if (!this.#open) cancel();
    return cancel;
  }
}
