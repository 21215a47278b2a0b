import type { Lifetime } from '../viewers/lifetime.js';

/** The key of a switch that is for the whole server. */
export const EVERYONE = '';

/** Switches by player id. One is on for as long as anyone who turned it on still wants it. */
export class Switches {
  readonly #holders = new Map<string, Set<Lifetime>>();
  readonly #onChange: ((id: string) => void) | undefined;

  constructor(onChange?: (id: string) => void) {
    this.#onChange = onChange;
  }

  get ids(): Iterable<string> {
    return this.#holders.keys();
  }

  isOn(id: string): boolean {
    return this.#holders.has(id);
  }

  turnOn(id: string, life: Lifetime): void {
    const holders = this.#holders.get(id) ?? new Set();
    this.#holders.set(id, holders.add(life));
    this.#onChange?.(id);
    life.onClose(() => {
      holders.delete(life);
      if (holders.size === 0) this.#holders.delete(id);
      this.#onChange?.(id);
    });
  }

  turnOff(id: string): void {
    for (const life of this.#holders.get(id) ?? []) life.close();
  }
}
