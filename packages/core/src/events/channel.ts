import { EventEmitter } from 'eventemitter3';

export interface Subscription {
  readonly name: string;
  readonly priority: number;
  readonly deliver: (payload: unknown, name?: string) => void;
}

/** Subscribing to this hears every event, with its name, before its own listeners do. */
export const EVERY_EVENT = '*';

interface Entry extends Subscription {
  readonly order: number;
}

const byPriority = (a: Entry, b: Entry): number =>
  a.priority === b.priority ? a.order - b.order : b.priority - a.priority;

/**
 * A node in the tree of engine, minigames and rounds. An event reaches the listeners of its channel
 * and of those above, as one list in order of priority. That list is merged when listeners change,
 * so delivering is a single emit.
 */
export class Channel {
  readonly #parent: Channel | undefined;
  readonly #counter: { subscriptions: number };
  #entries: Entry[] = [];
  #changes = 0;
  #merged: EventEmitter | undefined;
  #mergedAt = -1;
  #observed = false;

  constructor(parent?: Channel) {
    this.#parent = parent;
    this.#counter = parent ? parent.#counter : { subscriptions: 0 };
  }

  subscribe({ name, priority, deliver }: Subscription): () => void {
    const entry = { name, priority, deliver, order: this.#counter.subscriptions++ };
    this.#entries.push(entry);
    this.#changes++;
    return () => {
      this.#entries = this.#entries.filter((other) => other !== entry);
      this.#changes++;
    };
  }

  emit(name: string, payload: unknown): void {
    if (this.#parent && this.#entries.length === 0) return this.#parent.emit(name, payload);
    const version = this.#version();
    const merged = this.#merged && this.#mergedAt === version ? this.#merged : this.#merge(version);
    if (this.#observed) merged.emit(EVERY_EVENT, payload, name);
    merged.emit(name, payload);
  }

  /** Emits an event that has `cancel()`, and returns whether what it announces may go ahead. */
  ask(name: string, payload: object, { cancellable } = { cancellable: true }): boolean {
    const event = Object.assign(payload, {
      cancellable,
      cancelled: false,
      cancel: (): void => {
        event.cancelled = cancellable;
      },
    }) as { cancelled: boolean };
    this.emit(name, event);
    return !cancellable || !event.cancelled;
  }

  #merge(version: number): EventEmitter {
    const merged = new EventEmitter();
    for (const entry of this.#all().sort(byPriority)) merged.on(entry.name, entry.deliver);
    this.#observed = merged.listenerCount(EVERY_EVENT) > 0;
    this.#mergedAt = version;
    return (this.#merged = merged);
  }

  #version(): number {
    return this.#changes + (this.#parent ? this.#parent.#version() : 0);
  }

  #all(): Entry[] {
    return [...(this.#parent ? this.#parent.#all() : []), ...this.#entries];
  }
}
