import type { Game } from '../engine/game.js';
import { UnsupportedError } from '../errors.js';
import type { HostWorld } from '../host/host.js';
import type { TemporaryWorlds } from '../host/temporary-worlds.js';
import { versionOf, type ArenaVersion } from './arena.js';
import { arenaKey } from './key.js';

/** One plugin's temporary worlds: those of its copies, and of its templates from schematics. */
export class Copies {
  readonly #game: Game;
  /** By the id of their arena. */
  readonly #worlds = new Map<string, HostWorld>();
  /** How many copies each template has had. */
  readonly #made = new Map<string, number>();

  constructor(game: Game) {
    this.#game = game;
  }

  /** An arena like this one when it is idle, in a new world. */
  copy({ record, arena }: ArenaVersion): ArenaVersion {
    const { services, id: plugin } = this.#game;
    const site = { plugin, arena: arena.id, world: arena.world, bounds: arena.bounds };
    services.claims.assertKnown(site);
    const id = this.#freeId(arena.id);
    const world = this.open(id, services.world(arena.world));
    try {
      services.claims.undoIn(world, site);
    } catch (error) {
      this.#remove(id);
      throw error;
    }
    const spawns = record.spawns.map((spawn) => Object.freeze({ ...spawn, world: world.name }));
    const own = { id, template: arena.id, world: world.name, spawns: Object.freeze(spawns) };
    return versionOf({ ...record, ...own });
  }

  /** The same at each load, so that a stored edit of a template still finds it. */
  worldName(id: string): string {
    return arenaKey(this.#game.id, id);
  }

  /** Gives an arena its temporary world, in place of one that is about to be removed. */
  open(id: string, source?: HostWorld): HostWorld {
    this.#remove(id);
    const world = this.assertSupported().create(this.worldName(id), source);
    this.#worlds.set(id, world);
    this.#game.services.temporaryWorlds.add(world.name);
    return world;
  }

  /** Never at once: the round may have ended in the middle of a block change. */
  closeSoon(id: string): void {
    const world = this.#worlds.get(id);
    if (!world) return;
    this.#game.services.atEndOfTick(() => this.#worlds.get(id) === world && this.#remove(id));
  }

  closeAll(): void {
    for (const id of [...this.#worlds.keys()].reverse()) this.#remove(id);
  }

  assertSupported(): TemporaryWorlds {
    const { temporaryWorlds, name } = this.#game.services.host;
    if (temporaryWorlds) return temporaryWorlds;
    throw new UnsupportedError(
      `The ${name} host has no temporary worlds, so it cannot copy arenas. Check mg.supportsCopies.`,
    );
  }

  #freeId(template: string): string {
    const { arenas, services } = this.#game;
    for (let number = (this.#made.get(template) ?? 0) + 1; ; number++) {
      const id = `${template}#${number}`;
      if (arenas.find(id) || services.host.getWorld(this.worldName(id))) continue;
      this.#made.set(template, number);
      return id;
    }
  }

  #remove(id: string): void {
    const world = this.#worlds.get(id);
    if (!world) return;
    const { claims, temporaryWorlds } = this.#game.services;
    this.#worlds.delete(id);
    claims.abandon(world.name);
    this.assertSupported().remove(world.name);
    temporaryWorlds.delete(world.name);
  }
}
