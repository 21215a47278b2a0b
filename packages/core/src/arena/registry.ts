import { didYouMean, idOf, readName, show } from '@arenakit/base';
import { arenaKey } from '../contracts/arena.js';
import {
  ArenaExistsError,
  InvalidLocationError,
  NoSuchArenaError,
  UnreadableDocumentError,
} from '../contracts/errors.js';
import { boundsBetween } from '../contracts/world/bounds.js';
import {
  readLocation,
  readLocationIn,
  type Location,
  type Spot,
} from '../contracts/world/position.js';
import type { Channel } from '../kernel/channel.js';
import type { DocumentCollection } from '../kernel/document-collection.js';
import { ArenaFactory } from './factory.js';
import {
  assertPlayable,
  versionOf,
  versionOfStored,
  type ArenaRecord,
  type ArenaVersion,
} from './record.js';

export type NewArena = [name: string, spawn: Location, corner1?: Spot, corner2?: Spot];

const EMPTY = Object.freeze({});

/**
 * An arena can exist in code, in storage, or in both. If it is in both, the stored version is used.
 */
interface ArenaEntry {
  current: ArenaVersion;
  defined?: ArenaRecord;
  stored: boolean;
}

interface ArenaRegistryDependencies {
  readonly plugin: { readonly id: string; readonly name: string; assertLoaded(): void };
  /** The stored arenas of every plugin. */
  readonly store: DocumentCollection<ArenaRecord>;
  readonly channel: Channel;
  /** Returns whether a copy of an arena has this id. */
  readonly isCopy: (id: string) => boolean;
  /** Called after an edit, before `arena:updated` is emitted. */
  readonly onEdited: (version: ArenaVersion) => void;
  /** Called after a deletion, before `arena:deleted` is emitted. */
  readonly onDeleted: (id: string) => void;
}

/** Creates, finds and deletes the arenas of one plugin. */
export class ArenaRegistry {
  readonly #deps: ArenaRegistryDependencies;
  readonly #entries = new Map<string, ArenaEntry>();

  constructor(deps: ArenaRegistryDependencies) {
    this.#deps = deps;
    for (const record of deps.store.documents.values()) {
      if (record.plugin !== deps.plugin.id) continue;
      this.#entries.set(record.id, { current: versionOfStored(record), stored: true });
    }
  }

  get all(): ArenaVersion[] {
    return Array.from(this.#entries.values(), (entry) => entry.current);
  }

  find(name: string): ArenaVersion | undefined {
    return this.#entries.get(idOf(name))?.current;
  }

  require(name: string): ArenaVersion {
    return this.#require(name).current;
  }

  /** Throws what `create` would throw, and otherwise returns the record that it would store. */
  assertCreatable(...args: NewArena): ArenaRecord {
    const record = this.#newRecord(...args);
    if (this.#entries.has(record.id)) throw this.#exists(record.id);
    const fault = this.#deps.store.unreadable.get(this.#key(record.id));
    if (fault !== undefined) throw new UnreadableDocumentError(fault);
    return record;
  }

  create(...args: NewArena): ArenaFactory {
    const record = this.assertCreatable(...args);
    this.#deps.store.set(this.#key(record.id), record);
    const entry = { current: versionOf(record), stored: true };
    this.#add(entry);
    return this.#storingFactory(entry);
  }

  /**
   * Defines an arena in code. `build` runs after the arena has been checked, and before
   * `arena:created` is emitted.
   */
  define(args: NewArena, build?: () => void): ArenaFactory {
    const record = this.#newRecord(...args);
    const existing = this.#entries.get(record.id);
    if (existing?.defined) throw this.#exists(record.id);
    build?.();
    const entry: ArenaEntry = existing ?? { current: versionOf(record), stored: false };
    entry.defined = record;
    if (!existing) this.#add(entry);
    return new ArenaFactory({
      read: () => this.#requireExisting(entry).defined ?? record,
      write: (edited) => {
        entry.defined = edited;
        if (!entry.stored) this.#update(entry, edited);
      },
    });
  }

  edit(name: string): ArenaFactory {
    return this.#storingFactory(this.#require(name));
  }

  delete(name: string): void {
    const { current, stored } = this.#requireExisting(this.#require(name));
    const { arena } = current;
    if (stored) this.#deps.store.delete(this.#key(arena.id));
    this.#entries.delete(arena.id);
    this.#deps.onDeleted(arena.id);
    this.#deps.channel.emit('arena:deleted', { arena });
  }

  #newRecord(...[name, spawn, corner1, corner2]: NewArena): ArenaRecord {
    this.#deps.plugin.assertLoaded();
    const displayName = readName(name, "An arena's name");
    const id = idOf(displayName);
    if (this.#deps.isCopy(id)) {
      throw new ArenaExistsError(`${show(id)} is the id of a copy in ${this.#deps.plugin.name}.`);
    }
    const first = readLocation(spawn, `The spawn of arena ${show(id)}`);
    const corner = (spot: Spot): Location =>
      readLocationIn(first.world, spot, `A corner of arena ${show(id)}`);
    if ((corner1 === undefined) !== (corner2 === undefined)) {
      throw new InvalidLocationError(`Arena ${show(id)} needs both corners, or neither.`);
    }
    const bounds = corner1 && corner2 && boundsBetween(corner(corner1), corner(corner2));
    const record: ArenaRecord = {
      plugin: this.#deps.plugin.id,
      id,
      displayName,
      world: first.world,
      spawns: Object.freeze([first]),
      corner1: bounds?.min,
      corner2: bounds?.max,
      data: EMPTY,
      config: EMPTY,
    };
    assertPlayable(record);
    return record;
  }

  #storingFactory(entry: ArenaEntry): ArenaFactory {
    return new ArenaFactory({
      read: () => this.#requireExisting(entry).current.record,
      write: (record) => {
        this.#deps.store.set(this.#key(record.id), record);
        entry.stored = true;
        this.#update(entry, record);
      },
    });
  }

  #add(entry: ArenaEntry): void {
    const { arena } = entry.current;
    this.#entries.set(arena.id, entry);
    this.#deps.channel.emit('arena:created', { arena });
  }

  #update(entry: ArenaEntry, record: ArenaRecord): void {
    entry.current = versionOf(record);
    this.#deps.onEdited(entry.current);
    this.#deps.channel.emit('arena:updated', { arena: entry.current.arena });
  }

  #requireExisting(entry: ArenaEntry): ArenaEntry {
    this.#deps.plugin.assertLoaded();
    const { id } = entry.current.arena;
    if (this.#entries.get(id) === entry) return entry;
    throw new NoSuchArenaError(`Arena ${show(id)} of ${this.#deps.plugin.name} has been deleted.`);
  }

  #require(name: string): ArenaEntry {
    const entry = this.#entries.get(idOf(name));
    if (entry) return entry;
    const fault = this.#deps.store.unreadable.get(this.#key(idOf(name)));
    if (fault !== undefined) throw new UnreadableDocumentError(fault);
    const hint = didYouMean(name, this.#entries.keys());
    throw new NoSuchArenaError(
      `Arena ${show(name)} does not exist in ${this.#deps.plugin.name}.${hint}`,
    );
  }

  #exists(id: string): Error {
    return new ArenaExistsError(
      `Arena ${show(id)} already exists in ${this.#deps.plugin.name}; names ignore case. ` +
        'Edit it with getArenaFactory, or use defineArena for one that is made at each load.',
    );
  }

  #key(id: string): string {
    return arenaKey(this.#deps.plugin.id, id);
  }
}
