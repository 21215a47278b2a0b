import {
  frozenJson,
  InvalidArgumentError,
  isPlainObject,
  readName,
  show,
  type Json,
  type JsonObject,
} from '@arenakit/base';
import { castDraft, produce, type Draft } from 'immer';
import { readConfig, type RoundConfig } from '../contracts/config-keys.js';
import { InvalidLocationError } from '../contracts/errors.js';
import { blockAt, blockKey, readLocationIn, type Spot } from '../contracts/world/position.js';
import { assertSpawnInside, type ArenaRecord } from './record.js';

/**
 * Reads and writes the arena that a factory edits. Both methods throw after the arena is deleted.
 */
export interface ArenaSlot {
  read(): ArenaRecord;
  write(record: ArenaRecord): void;
}

/**
 * Edits an arena. Each change is visible at once, and a call that throws changes nothing.
 *
 * @example
 * ```ts
 * mg.getArenaFactory('pit')
 *   .addSpawn({ x: 5, y: 65, z: 5 })
 *   .setConfig({ maxPlayers: 8 })
 *   .setData('theme', 'ice');
 * ```
 */
export class ArenaFactory {
  readonly #slot: ArenaSlot;

  /** @internal */
  constructor(slot: ArenaSlot) {
    this.#slot = slot;
  }

  /** Adds a spawn. Throws if it is outside the bounds. */
  addSpawn(spot: Spot): this {
    return this.#edit((draft, record) => {
      const spawn = readLocationIn(record.world, spot, `A spawn of arena ${show(record.id)}`);
      assertSpawnInside(record, spawn);
      draft.spawns.push(spawn);
    });
  }

  /**
   * Deletes a spawn by its index, which starts at 0, or by the block that it is in. An arena's only
   * spawn cannot be deleted.
   */
  deleteSpawn(which: number | Spot): this {
    return this.#edit((draft, { id, world, spawns }) => {
      const key =
        typeof which === 'number' ? '' : blockKey(readLocationIn(world, which, 'A spawn'));
      const index = spawns.findIndex((spawn, i) => i === which || blockKey(spawn) === key);
      if (index < 0) {
        const known = spawns.map((spawn, i) => `${i} at ${blockKey(spawn)}`).join('; ');
        const wanted = key ? `at ${key}` : show(which);
        throw new InvalidLocationError(
          `Arena ${show(id)} has no spawn ${wanted}. It has ${known}.`,
        );
      }
      if (spawns.length === 1) {
        throw new InvalidLocationError(
          `That is the only spawn of arena ${show(id)}. Add another before deleting it.`,
        );
      }
      draft.spawns.splice(index, 1);
    });
  }

  /**
   * Sets one corner of the bounds. The arena has bounds when both corners are set. They can be any
   * two opposite corners.
   */
  setMinBound(corner: Spot): this {
    return this.#setCorner('corner1', corner);
  }

  setMaxBound(corner: Spot): this {
    return this.#setCorner('corner2', corner);
  }

  setDisplayName(name: string): this {
    return this.#edit((draft) => {
      draft.displayName = readName(name, "An arena's display name");
    });
  }

  /** Keeps the plugin's own values with the arena. Undefined removes a key. */
  setData(key: string, value: Json | undefined): this;
  setData(values: JsonObject): this;
  setData(keyOrValues: string | JsonObject, value?: Json): this {
    const values = typeof keyOrValues === 'string' ? { [keyOrValues]: value } : keyOrValues;
    if (!isPlainObject(values)) {
      throw new InvalidArgumentError(`setData takes a key or an object, not ${show(values)}.`);
    }
    // An immer draft is not used here, because it cannot hold a key named __proto__.
    const record = this.#slot.read();
    const data = frozenJson({ ...record.data, ...values }, `The data of arena ${show(record.id)}`);
    this.#slot.write({ ...record, data });
    return this;
  }

  /** Overrides the plugin's config in this arena. Undefined removes an override. */
  setConfig(values: RoundConfig): this {
    return this.#edit((draft, { id, config }) => {
      const checked = readConfig(values, 'round', `arena ${show(id)}`);
      draft.config = castDraft(frozenJson({ ...config, ...checked }, 'The config'));
    });
  }

  #setCorner(which: 'corner1' | 'corner2', corner: Spot): this {
    return this.#edit((draft, { id, world }) => {
      draft[which] = blockAt(readLocationIn(world, corner, `A corner of arena ${show(id)}`));
    });
  }

  #edit(recipe: (draft: Draft<Omit<ArenaRecord, 'data'>>, record: ArenaRecord) => void): this {
    const record = this.#slot.read();
    const edited = produce<Omit<ArenaRecord, 'data'>>(record, (draft) => recipe(draft, record));
    this.#slot.write({ ...edited, data: record.data });
    return this;
  }
}
