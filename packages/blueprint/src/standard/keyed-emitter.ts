import type { Cancel } from '@arenakit/core';

const ANY_KEY = '';

/** Keeps listeners by key, so that an event reaches only the rules that are about it. */
export class KeyedEmitter<Event> {
  readonly #listeners = new Map<string, Set<(event: Event) => void>>();

  /** Adds a listener for these keys. A listener without keys receives every event. */
  add(keys: readonly string[] | undefined, listener: (event: Event) => void): Cancel {
    const all = keys ?? [ANY_KEY];
    for (const key of all)
      this.#listeners.set(key, (this.#listeners.get(key) ?? new Set()).add(listener));
    return () => {
      for (const key of all) {
        const listeners = this.#listeners.get(key);
        if (listeners?.delete(listener) && listeners.size === 0) this.#listeners.delete(key);
      }
    };
  }

  /** Calls each matching listener once, even if several of its keys match. */
  emit(keys: readonly string[], event: Event): void {
    const found = [...keys, ANY_KEY].flatMap((key) => [...(this.#listeners.get(key) ?? [])]);
    for (const listener of new Set(found)) listener(event);
  }
}
