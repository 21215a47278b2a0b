import { guard, type Logger } from '@arenakit/base';
import { EventEmitter } from 'eventemitter3';

export interface Subscription {
  readonly name: string;
  readonly priority: number;
  readonly listener: (payload: never) => unknown;
  /** Errors that the listener throws are written to this log. */
  readonly log: Logger;
}

export type Observer = (name: string, event: object) => unknown;

/** Observers listen to this symbol. No event can have it as its name. */
const EVERY_EVENT = Symbol();

interface ListenerEntry extends Omit<Subscription, 'name'> {
  readonly name: string | symbol;
  /** The subject of the log message "... failed". */
  readonly what: string;
  readonly order: number;
  listening: boolean;
}

interface ChannelTree {
  subscriptions: number;
  observers: number;
  /** Increases when a channel that has children gains or loses a listener. */
  revision: number;
}

const byPriority = (a: ListenerEntry, b: ListenerEntry): number =>
  a.priority === b.priority ? a.order - b.order : b.priority - a.priority;

function deliver(this: ListenerEntry, payload: unknown): void {
  // An emit that is running still has its original list, which may contain removed listeners.
  if (this.listening) guard(this.log, this.what, this.listener, payload as never);
}

/**
 * Delivers events. The channels of the engine, the plugins and the rounds form a tree. An event
 * reaches the listeners of its own channel and of the channels above, as one list in order of
 * priority. The lowest channel that listens to an event builds that list when listeners change, so
 * a delivery is a single emit.
 */
export class Channel {
  readonly #parent: Channel | undefined;
  readonly #tree: ChannelTree;
  #entries: readonly ListenerEntry[] = [];
  #isParent = false;
  #merged: EventEmitter | undefined;
  /**
   * Used instead of an emitter when there is only one listener. That saves three objects in memory.
   */
  #onlyListener: ListenerEntry | undefined;
  #mergedAt = 0;

  constructor(parent?: Channel) {
    this.#parent = parent;
    this.#tree = parent ? parent.#tree : { subscriptions: 0, observers: 0, revision: 0 };
    if (parent) parent.#isParent = true;
  }

  subscribe({ name, priority, listener, log }: Subscription): () => void {
    return this.#add(name, `A listener of ${name}`, { priority, listener, log });
  }

  /** Adds an observer, which receives every event before the event's listeners do. */
  observe(observer: Observer, log: Logger): () => void {
    const listener = ([name, event]: Parameters<Observer>): unknown => observer(name, event);
    this.#tree.observers++;
    return this.#add(EVERY_EVENT, 'An observer', { priority: 0, listener, log });
  }

  emit(name: string, payload: unknown): void {
    if (this.#tree.observers > 0) this.#deliver(EVERY_EVENT, [name, payload]);
    this.#deliver(name, payload);
  }

  /** Returns whether an event would reach a listener. Observers do not count. */
  hasListeners(name: string): boolean {
    if (this.#mergedAt !== this.#tree.revision) this.#merge();
    if (this.#onlyListener?.name === name || this.#merged?.listenerCount(name)) return true;
    return this.#parent?.hasListeners(name) ?? false;
  }

  /** Emits an event that has `cancel()`. Returns whether the announced action may go ahead. */
  ask(name: string, payload: object, { cancellable } = { cancellable: true }): boolean {
    const event = payload as { cancellable: boolean; cancelled: boolean; cancel: () => void };
    event.cancellable = cancellable;
    event.cancelled = false;
    event.cancel = () => {
      event.cancelled = cancellable;
    };
    this.emit(name, event);
    return !cancellable || !event.cancelled;
  }

  #add(name: ListenerEntry['name'], what: string, given: Omit<Subscription, 'name'>): () => void {
    const { priority, listener, log } = given;
    const order = this.#tree.subscriptions++;
    const entry = { name, what, priority, listener, log, order, listening: true };
    this.#setEntries(this.#entries.concat([entry]));
    return () => {
      if (entry.listening && entry.name === EVERY_EVENT) this.#tree.observers--;
      entry.listening = false;
      this.#setEntries(this.#entries.filter((other) => other !== entry));
    };
  }

  #setEntries(entries: readonly ListenerEntry[]): void {
    this.#entries = entries;
    this.#mergedAt = -1;
    if (this.#isParent) this.#tree.revision++;
  }

  #deliver(name: ListenerEntry['name'], payload: unknown): void {
    if (this.#mergedAt !== this.#tree.revision) this.#merge();
    if (this.#onlyListener?.name === name) return deliver.call(this.#onlyListener, payload);
    if (!this.#merged?.emit(name, payload) && this.#parent) this.#parent.#deliver(name, payload);
  }

  #merge(): void {
    const names = new Set(this.#entries.map(({ name }) => name));
    const entries = this.#all().filter(({ name }) => names.has(name));
    this.#onlyListener = entries.length === 1 ? entries[0] : undefined;
    this.#merged = entries.length > 1 ? new EventEmitter() : undefined;
    for (const entry of entries.sort(byPriority)) this.#merged?.on(entry.name, deliver, entry);
    this.#mergedAt = this.#tree.revision;
  }

  #all(): ListenerEntry[] {
    return [...(this.#parent ? this.#parent.#all() : []), ...this.#entries];
  }
}
