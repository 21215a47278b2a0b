import { arenaKey } from '../contracts/arena.js';
import { UnsupportedError } from '../contracts/errors.js';
import type { HostWorld } from '../contracts/host/host-world.js';
import type { Host } from '../contracts/host/host.js';
import type { TemporaryWorlds } from '../contracts/host/temporary-worlds.js';
import type { Scheduler } from '../kernel/scheduler.js';
import type { Worlds } from '../kernel/worlds.js';
import type { Rollbacks } from '../recovery/rollback/rollbacks.js';
import { versionOf, type ArenaRecord, type ArenaVersion } from './record.js';
import type { ArenaRegistry } from './registry.js';

interface ArenaCopiesDependencies {
  readonly pluginId: string;
  readonly host: Host;
  readonly worlds: Worlds;
  readonly scheduler: Scheduler;
  readonly rollbacks: Rollbacks;
  readonly arenas: Pick<ArenaRegistry, 'find'>;
}

/**
 * Keeps one plugin's temporary worlds. Copies of arenas use them, and so do templates from
 * maps and schematics.
 */
export class ArenaCopies {
  readonly #deps: ArenaCopiesDependencies;
  /** The worlds, by the id of their arena. */
  readonly #worlds = new Map<string, HostWorld>();
  /** How many copies each template has had. */
  readonly #copyCounts = new Map<string, number>();

  constructor(deps: ArenaCopiesDependencies) {
    this.#deps = deps;
  }

  /** Copies an arena into a new world. The copy looks as the arena does when it is idle. */
  copy({ record, arena }: ArenaVersion): ArenaVersion {
    const { rollbacks, worlds, pluginId: plugin } = this.#deps;
    const place = { plugin, arena: arena.id, world: arena.world, bounds: arena.bounds };
    rollbacks.assertKnown(place);
    const id = this.#freeId(arena.id);
    const world = this.open(id, worlds.require(arena.world));
    try {
      rollbacks.undoIn(world, place);
    } catch (error) {
      this.close(id);
      throw error;
    }
    const spawns = record.spawns.map((spawn) => Object.freeze({ ...spawn, world: world.name }));
    const own = { id, template: arena.id, world: world.name, spawns: Object.freeze(spawns) };
    return versionOf({ ...record, ...own });
  }

  /**
   * The name is the same at each load, so that a stored edit of a template still finds its world.
   */
  worldName(id: string): string {
    return arenaKey(this.#deps.pluginId, id);
  }

  /** Returns whether an arena is a template that lies in a temporary world of its own. */
  hasOwnWorld({ id, world }: ArenaRecord): boolean {
    return world === this.worldName(id);
  }

  /**
   * Creates an arena's temporary world. It replaces any old world that is waiting to be removed.
   */
  open(id: string, source?: HostWorld): HostWorld {
    this.close(id);
    const world = this.assertSupported().create(this.worldName(id), source);
    this.#worlds.set(id, world);
    this.#deps.worlds.temporary.add(world.name);
    return world;
  }

  /**
   * Removes a world at the end of the tick, because its round may have ended in the middle of a
   * block change.
   */
  closeSoon(id: string): void {
    const world = this.#worlds.get(id);
    if (!world) return;
    this.#deps.scheduler.atEndOfTick(() => this.#worlds.get(id) === world && this.close(id));
  }

  closeAll(): void {
    for (const id of [...this.#worlds.keys()].reverse()) this.close(id);
  }

  assertSupported(): TemporaryWorlds {
    const { temporaryWorlds, name } = this.#deps.host;
    if (temporaryWorlds) return temporaryWorlds;
    throw new UnsupportedError(
      `The ${name} host has no temporary worlds, so it cannot copy arenas. Check mg.supportsCopies.`,
    );
  }

  /** Removes an arena's temporary world at once, if it has one. */
  close(id: string): void {
    const world = this.#worlds.get(id);
    if (!world) return;
    const { rollbacks, worlds } = this.#deps;
    this.#worlds.delete(id);
    rollbacks.abandon(world.name);
    this.assertSupported().remove(world.name);
    worlds.temporary.delete(world.name);
  }

  #freeId(template: string): string {
    const { arenas, host } = this.#deps;
    for (let number = (this.#copyCounts.get(template) ?? 0) + 1; ; number++) {
      const id = `${template}#${number}`;
      if (arenas.find(id) || host.getWorld(this.worldName(id))) continue;
      this.#copyCounts.set(template, number);
      return id;
    }
  }
}
