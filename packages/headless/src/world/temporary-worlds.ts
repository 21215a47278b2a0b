import { show } from '@arenakit/base';
import { InvalidArgumentError, type HostWorld, type TemporaryWorlds } from '@arenakit/core';
import type { HeadlessHost } from '../host.js';
import { HeadlessWorld } from './world.js';

/** Worlds that no save includes. */
export class HeadlessTemporaryWorlds implements TemporaryWorlds {
  readonly #host: HeadlessHost;
  readonly #worlds: Map<string, HeadlessWorld>;

  /** @internal */
  constructor(host: HeadlessHost, worlds: Map<string, HeadlessWorld>) {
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
    for (const player of [...world.visitors]) player.relocate(host.spawn);
    for (const item of world.items.all) world.removeItem(item);
    world.chunks.detach();
    this.#worlds.delete(name);
  }
}
