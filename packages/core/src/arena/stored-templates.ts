import { messageOf, show, type Logger } from '@arenakit/base';
import { arenaKey } from '../contracts/arena.js';
import { ArenaExistsError } from '../contracts/errors.js';
import type { HostWorld } from '../contracts/host/host-world.js';
import type { Storage } from '../contracts/storage.js';
import type { GameMap } from '../contracts/world/game-map.js';
import { assertGameMap } from '../contracts/world/map-paste.js';
import type { Spot } from '../contracts/world/position.js';
import type { BackgroundTasks } from '../kernel/background-tasks.js';
import { readDocument, unreadableAt, writeDocument } from '../kernel/document.js';
import type { ArenaCopies } from './copies.js';
import type { ArenaFactory } from './factory.js';
import type { ArenaRecord } from './record.js';
import type { ArenaRegistry } from './registry.js';
import { decodeSection, encodeSection, TEMPLATE_PART_FORMAT as FORMAT } from './template-part.js';
import { addSections, describeTemplate } from './template.js';

const SECTIONS_PER_PART = 32;

/** The options of `mg.createTemplate`. */
export interface CreateTemplateOptions {
  /** Receives how much of the map is stored, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

interface StoredTemplatesDependencies {
  readonly plugin: { readonly id: string; readonly log: Logger; assertActive(): void };
  readonly storage: Storage;
  readonly tasks: BackgroundTasks;
  readonly arenas: ArenaRegistry;
  readonly copies: ArenaCopies;
  /** Resolves when the arena with this key is written to storage, or deleted from it. */
  readonly flushArena: (key: string) => Promise<void>;
}

/**
 * Keeps the blocks of one plugin's stored templates. The blocks are stored before their arena, and
 * deleted after it, so a crash never leaves an arena with half a map.
 */
export class StoredTemplates {
  readonly #deps: StoredTemplatesDependencies;
  /** The ids of the arenas that have readable blocks in storage. */
  readonly #stored = new Set<string>();
  readonly #creating = new Set<string>();
  readonly #deletions = new Map<string, Promise<void>>();

  constructor(deps: StoredTemplatesDependencies) {
    this.#deps = deps;
  }

  /** The arenas that lie in a temporary world of their own. Some may be templates from code. */
  get candidates(): ArenaRecord[] {
    const { arenas, copies } = this.#deps;
    return arenas.all.map(({ record }) => record).filter((record) => copies.hasOwnWorld(record));
  }

  /** Builds the world of each stored template. One that cannot be read is left without a world. */
  async load(): Promise<void> {
    for (const { id } of this.candidates) {
      try {
        await this.#read(id);
      } catch (error) {
        this.#deps.copies.close(id);
        this.#deps.plugin.log.error(`Arena ${show(id)} cannot be played. ${messageOf(error)}`);
      }
    }
  }

  async create(
    name: string,
    map: GameMap,
    spawn: Spot,
    options: CreateTemplateOptions = {},
  ): Promise<ArenaFactory> {
    const { arenas, copies, tasks } = this.#deps;
    assertGameMap(map);
    const { id, arena } = describeTemplate(copies, name, map, spawn);
    arenas.assertCreatable(...arena);
    if (this.#creating.has(id)) {
      throw new ArenaExistsError(`Arena ${show(id)} is being created already.`);
    }
    this.#creating.add(id);
    try {
      await tasks.track(this.#write(id, map, options));
      const factory = arenas.create(...arena);
      this.#stored.add(id);
      return factory;
    } catch (error) {
      // The plugin may have defined a template with this name meanwhile.
      if (!this.candidates.some((other) => other.id === id)) copies.close(id);
      this.#deleteParts(id);
      throw error;
    } finally {
      this.#creating.delete(id);
    }
  }

  arenaDeleted(id: string): void {
    if (this.#stored.delete(id)) this.#deleteParts(id);
  }

  async #read(id: string): Promise<void> {
    const { storage, copies } = this.#deps;
    let world: HostWorld | undefined;
    for (let number = 1, parts = 1; number <= parts; number++) {
      const key = this.#key(id, number);
      const part = await readDocument(storage, FORMAT, key);
      // The blocks of a template from code are not stored.
      if (!part && number === 1) return;
      try {
        if (!part) throw new Error('it is missing');
        world ??= copies.open(id);
        addSections(world, part.sections.map(decodeSection));
      } catch (cause) {
        throw unreadableAt(storage.locate(FORMAT.collection, key), cause);
      }
      parts = part.parts;
    }
    this.#stored.add(id);
  }

  /** Ticks run while each part is being written. */
  async #write(id: string, map: GameMap, { onProgress }: CreateTemplateOptions): Promise<void> {
    const { storage, copies, plugin } = this.#deps;
    await this.#deletions.get(id);
    plugin.assertActive();
    const world = copies.open(id);
    const parts = Math.max(1, Math.ceil(map.sections.length / SECTIONS_PER_PART));
    // The first part is written last, because it marks the template as stored.
    for (let number = parts; number >= 1; number--) {
      const end = number * SECTIONS_PER_PART;
      const sections = map.sections.slice(end - SECTIONS_PER_PART, end);
      addSections(world, sections);
      const part = { parts, sections: sections.map(encodeSection) };
      await writeDocument(storage, FORMAT, this.#key(id, number), part);
      plugin.assertActive();
      onProgress?.((parts - number + 1) / parts);
    }
  }

  /** Parts that are left behind do no harm, so a failure is only a warning. */
  #deleteParts(id: string): void {
    const { storage, tasks, plugin, flushArena } = this.#deps;
    const owner = arenaKey(plugin.id, id);
    const deleteAll = async (): Promise<void> => {
      await flushArena(owner);
      for (const key of (await storage.keys(FORMAT.collection)).sort()) {
        if (key.replace(/\/\d+$/, '') === owner) await storage.delete(FORMAT.collection, key);
      }
    };
    const deletion = deleteAll().catch((error: unknown) => {
      plugin.log.warn(`Could not delete the blocks of arena ${show(id)}: ${messageOf(error)}`);
    });
    this.#deletions.set(id, tasks.track(deletion));
  }

  #key(id: string, part: number): string {
    return `${arenaKey(this.#deps.plugin.id, id)}/${part}`;
  }
}
