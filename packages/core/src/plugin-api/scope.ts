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

/** Higher runs first, and equal ones in the order added. The default is 0. */
export type Priority = number | { readonly priority?: number };

/** Whose listeners these are. */
export interface ScopeOwner {
  readonly log: Logger;
  readonly scheduler: Scheduler;
  /** Carries the `server:*` events, which belong to no plugin. */
  readonly serverChannel: Channel;
}

function readPriority(given: Priority): number {
  const priority = typeof given === 'object' ? (given.priority ?? 0) : given;
  if (typeof priority === 'number' && !Number.isNaN(priority)) return priority;
  throw new InvalidArgumentError(`A priority must be a number, not ${show(priority)}.`);
}

export type ChildScope<G extends GameTypes = GameTypes> = Scope<G> & { readonly close: Cancel };

/** Owns listeners, delays and resources, and ends them when it ends. */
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

  /** False once it has ended. Worth checking after an `await`. */
  get open(): boolean {
    return this.#open;
  }

  on<N extends EventName>(name: N, listener: Listener<G, N>, priority: Priority = 0): Cancel {
    if (typeof name !== 'string') {
      throw new InvalidArgumentError(`An event's name must be a string, not ${show(name)}.`);
    }
    assertFunction(listener, `A listener of ${name}`);
    const { log, serverChannel } = this.#owner;
    const channel = name.startsWith('server:') ? serverChannel : this.#channel;
    return this.#own(channel.subscribe({ name, priority: readPriority(priority), listener, log }));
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

  /** Runs once, after this many seconds to the nearest tick. */
  delay(seconds: number, run: () => unknown): Cancel {
    assertFunction(run, 'What a delay runs');
    const task = this.#owner.scheduler.after(toTicks(seconds, 'A delay'), () => {
      cancel();
      guard(this.#owner.log, 'A delay', run, undefined);
    });
    const cancel = this.#own(() => task.cancel());
    return cancel;
  }

  /** Runs at this interval, the first time after one interval. */
  repeat(seconds: number, run: () => unknown): Cancel {
    assertFunction(run, 'What a repeat runs');
    const task = this.#owner.scheduler.every(toTicks(seconds, "A repeat's interval"), () => {
      guard(this.#owner.log, 'A repeat', run, undefined);
    });
    return this.#own(() => task.cancel());
  }

  /** Runs when the scope ends, latest first. The returned function runs it early. */
  onClose(cleanup: () => unknown): Cancel {
    assertFunction(cleanup, 'A clean-up');
    return this.#own(() => guard(this.#owner.log, 'A clean-up', cleanup, undefined));
  }

  /** A scope that hears the same events, and ends with this one unless it is closed before. */
  child(): ChildScope<G> {
    const child = new Scope<G>(this.#owner, this.#channel);
    const end = child.close.bind(child);
    return Object.assign(child, { close: this.#own(end) });
  }

  /** @internal */
  close(): void {
    this.#open = false;
    for (const cleanup of [...(this.#cleanups ?? [])].reverse()) cleanup();
  }

  #own(cleanup: () => void): Cancel {
    const cleanups = (this.#cleanups ??= new Set());
    const cancel = (): void => {
      if (cleanups.delete(cancel)) cleanup();
    };
    cleanups.add(cancel);
    if (!this.#open) cancel();
    return cancel;
  }
}
