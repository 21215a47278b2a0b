import { EventEmitter } from 'eventemitter3';
import type { Logger } from '../log.js';
import { guard } from './guard.js';

export interface Subscription {
  readonly name: string;
  readonly priority: number;
  readonly listener: (payload: never) => unknown;
  /** Gets what the listener throws. */
  readonly log: Logger;
}

export type Observer = (name: string, event: object) => unknown;

/** What observers listen to. No event can have this name. */
const EVERY_EVENT = Symbol();

interface Entry extends Omit<Subscription, 'name'> {
  readonly name: string | symbol;
  /** Completes "... failed". */
  readonly what: string;
  readonly order: number;
  listening: boolean;
}

const byPriority = (a: Entry, b: Entry): number =>
  a.priority === b.priority ? a.order - b.order : b.priority - a.priority;

function deliver(this: Entry, payload: unknown): void {
  // An emit that is under way still holds the listeners that it began with.
  if (this.listening) guard(this.log, this.what, this.listener, payload as never);
}

/**
 * A node in the tree of engine, minigames and rounds. An event reaches the listeners of its channel
 * and of those above, as one list in order of priority. The lowest channel that listens to an event
 * merges that list when listeners change, so delivering is a single emit.
 */
export class Channel {
  readonly #parent: Channel | undefined;
  readonly #tree: { subscriptions: number; observers: number };
  #entries: readonly Entry[] = [];
  #changes = 0;
  #merged: EventEmitter | undefined;
  #mergedAt = 0;

  constructor(parent?: Channel) {
    this.#parent = parent;
    this.#tree = parent ? parent.#tree : { subscriptions: 0, observers: 0 };
  }

  subscribe({ name, priority, listener, log }: Subscription): () => void {
    return this.#add(name, `A listener of ${name}`, { priority, listener, log });
  }

  /** Hears every event, before its listeners do. */
  observe(observer: Observer, log: Logger): () => void {
    const listener = ([name, event]: Parameters<Observer>): unknown => observer(name, event);
    this.#tree.observers++;
    return this.#add(EVERY_EVENT, 'An observer', { priority: 0, listener, log });
  }

  emit(name: string, payload: unknown): void {
    if (this.#tree.observers > 0) this.#deliver(EVERY_EVENT, [name, payload]);
    this.#deliver(name, payload);
  }

  /** Emits an event that has `cancel()`, and returns whether what it announces may go ahead. */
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

  #add(name: Entry['name'], what: string, given: Omit<Subscription, 'name'>): () => void {
    const { priority, listener, log } = given;
    const order = this.#tree.subscriptions++;
    const entry = { name, what, priority, listener, log, order, listening: true };
    this.#entries = this.#entries.concat([entry]);
    this.#changes++;
    return () => {
      if (entry.listening && entry.name === EVERY_EVENT) this.#tree.observers--;
      entry.listening = false;
      this.#entries = this.#entries.filter((other) => other !== entry);
      this.#changes++;
    };
  }

  #deliver(name: Entry['name'], payload: unknown): void {
    const version = this.#version();
    if (this.#mergedAt !== version) this.#merge(version);
    if (!this.#merged?.emit(name, payload) && this.#parent) this.#parent.#deliver(name, payload);
  }

  #merge(version: number): void {
    const names = new Set(this.#entries.map(({ name }) => name));
    const entries = this.#all().filter(({ name }) => names.has(name));
    this.#merged = names.size > 0 ? new EventEmitter() : undefined;
    for (const entry of entries.sort(byPriority)) this.#merged?.on(entry.name, deliver, entry);
    this.#mergedAt = version;
  }

  #version(): number {
    return this.#changes + (this.#parent ? this.#parent.#version() : 0);
  }

  #all(): Entry[] {
    return [...(this.#parent ? this.#parent.#all() : []), ...this.#entries];
  }
}
