import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  type HostWorld,
  type Location,
  type TemporaryWorlds,
} from '@arenakit/core';
import { HeadlessWorld, type WorldContext } from './world.js';

interface TemporaryWorldsContext extends WorldContext {
  readonly spawn: Location;
  requireWorld(name: string): HeadlessWorld;
}

/** Creates and removes the worlds that are never saved. */
export class HeadlessTemporaryWorlds implements TemporaryWorlds {
  readonly #host: TemporaryWorldsContext;
  readonly #worlds: Map<string, HeadlessWorld>;

  /** @internal */
  constructor(host: TemporaryWorldsContext, worlds: Map<string, HeadlessWorld>) {
    this.#host = host;
    this.#worlds = worlds;
  }

  create(name: string, source?: HostWorld): HeadlessWorld {
    if (this.#worlds.has(name)) {
      throw new InvalidArgumentError(`There is a world named ${show(name)} already.`);
    }
    const copyOf = source && this.#host.requireWorld(source.name);
    const world = new HeadlessWorld(this.#host, name, { temporary: true, copyOf });
    this.#worlds.set(name, world);
    return world;
  }

  remove(name: string): void {
    const host = this.#host;
    const world = host.requireWorld(name);
    if (!world.temporary) throw new InvalidArgumentError(`World ${show(name)} is not temporary.`);
    for (const player of [...world.onlinePlayers]) player.relocate(host.spawn);
    for (const entity of world.entities.all) entity.remove();
    world.chunks.detach();
    this.#worlds.delete(name);
  }
}
