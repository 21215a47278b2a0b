import type { LinkedScope } from '../viewers/linked-scope.js';

/** The key of a switch that applies to the whole server. */
export const EVERYONE = '';

/**
 * Holds on/off switches by player id. A switch stays on until everything that turned it on has
 * ended.
 */
export class SwitchSet {
  readonly #holders = new Map<string, Set<LinkedScope>>();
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

  turnOn(id: string, lifetime: LinkedScope): void {
    const holders = this.#holders.get(id) ?? new Set();
    this.#holders.set(id, holders.add(lifetime));
    this.#onChange?.(id);
    lifetime.onClose(() => {
      holders.delete(lifetime);
      if (holders.size === 0) this.#holders.delete(id);
      this.#onChange?.(id);
    });
  }

  turnOff(id: string): void {
    for (const lifetime of this.#holders.get(id) ?? []) lifetime.close();
  }
}
