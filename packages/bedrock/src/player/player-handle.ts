import type { Player } from '@minecraft/server';
import type { WriteGate } from '../write-gate.js';

/**
 * Reads and changes a player's entity, which may be read-only for a moment or may have left. While
 * a change waits, reads already return the new value. A change for a player who has left is
 * dropped.
 */
export class PlayerHandle {
  readonly entity: Player;
  online = true;
  readonly #gate: WriteGate;
  readonly #pendingValues = new Map<string, unknown>();

  constructor(entity: Player, gate: WriteGate) {
    this.entity = entity;
    this.#gate = gate;
  }

  read<T>(key: string, get: (entity: Player) => T, whenGone: T): T {
    if (this.#pendingValues.has(key)) return this.#pendingValues.get(key) as T;
    return this.entity.isValid ? get(this.entity) : whenGone;
  }

  /** Until the change is made, `read` returns the values in `pendingValues` for their keys. */
  write(
    change: (entity: Player) => void,
    pendingValues: Readonly<Record<string, unknown>> = {},
  ): void {
    for (const [key, value] of Object.entries(pendingValues)) this.#pendingValues.set(key, value);
    this.#gate.write(() => {
      for (const key of Object.keys(pendingValues)) this.#pendingValues.delete(key);
      if (this.online && this.entity.isValid) change(this.entity);
    });
  }
}
