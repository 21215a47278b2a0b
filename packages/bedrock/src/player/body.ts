import type { Player } from '@minecraft/server';
import type { Gate } from '../gate.js';

/**
 * A player's entity, which can be read-only for now or gone for good. A change that has to wait
 * reads as made, and one for a player who has gone is dropped.
 */
export class Body {
  readonly entity: Player;
  online = true;
  readonly #gate: Gate;
  readonly #promised = new Map<string, unknown>();

  constructor(entity: Player, gate: Gate) {
    this.entity = entity;
    this.#gate = gate;
  }

  read<T>(key: string, get: (entity: Player) => T, whenGone: T): T {
    if (this.#promised.has(key)) return this.#promised.get(key) as T;
    return this.entity.isValid ? get(this.entity) : whenGone;
  }

  /** `promised` is what `read` gives under each key until the change is made. */
  write(change: (entity: Player) => void, promised: Readonly<Record<string, unknown>> = {}): void {
    for (const [key, value] of Object.entries(promised)) this.#promised.set(key, value);
    this.#gate.write(() => {
      for (const key of Object.keys(promised)) this.#promised.delete(key);
      if (this.online && this.entity.isValid) change(this.entity);
    });
  }
}
