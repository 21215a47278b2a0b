import { definePlugin } from 'arenakit';
import { MemoryStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import { expect } from 'vitest';

export const at = (x, y, z) => ({ x, y, z });
export const spot = (x, y, z, world = 'world') => ({ world, x, y, z });

export const SPAWN = spot(100.5, 65, 0.5);
export const MIN = at(90, 60, -10);
export const MAX = at(110, 80, 10);
/** `FLOOR` is a block of the floor, and `ABOVE` is a block of the air above the floor. */
export const FLOOR = at(101, 64, 1);
export const ABOVE = at(102, 65, 2);
export const OUTSIDE = at(111, 64, 0);
export const LOBBY = spot(0.5, 65, 0.5);

/** Returns a plugin with one bounded arena, `pit`. By default, its round waits for `start()`. */
export function game({ config = {}, setup = undefined, ...rest } = {}) {
  return definePlugin({
    name: 'Game',
    config: { minPlayers: 99, preparationTime: 3, playingTime: 0, ...config },
    setup(mg) {
      mg.defineArena('pit', SPAWN, MIN, MAX);
      return setup?.(mg);
    },
    ...rest,
  });
}

/** Storage that counts its writes, and can be made to fail or to wait. */
export class WatchedStorage extends MemoryStorage {
  writes = [];
  failing = () => false;
  /** Whether a write that fails is stored anyway. */
  storesDespiteFailure = false;
  #pause;

  async write(collection, key, document) {
    await this.#attempt(collection, key, () => super.write(collection, key, document));
  }

  async delete(collection, key) {
    await this.#attempt(collection, key, () => super.delete(collection, key));
  }

  count(collection) {
    return this.writes.filter((write) => write.startsWith(`${collection}/`)).length;
  }

  /** Pauses the writes to a collection. `reached` resolves when a write is waiting. */
  hold(collection) {
    const pause = { collection };
    pause.opened = new Promise((resolve) => (pause.release = resolve));
    pause.reached = new Promise((resolve) => (pause.reach = resolve));
    return (this.#pause = pause);
  }

  async #attempt(collection, key, write) {
    if (this.#pause?.collection === collection) {
      this.#pause.reach();
      await this.#pause.opened;
    }
    const fails = this.failing(collection, key);
    if (!fails || this.storesDespiteFailure) await write();
    if (fails) throw new Error('ENOSPC: no space left on device');
    this.writes.push(`${collection}/${key}`);
  }
}

/**
 * Starts a server that prints no log. It has the `game` plugin, a stone floor in and around the
 * pit, and the pit's round.
 */
export async function open(plugin = {}, options = {}) {
  const storage = new WatchedStorage();
  const plugins = [game(plugin)];
  const server = await createTestServer({ plugins, storage, log: () => {}, ...options });
  const world = server.world('world');
  world.fill(at(85, 64, -15), at(115, 64, 15), 'stone');
  const mg = server.minigame('Game');
  const round = mg.createRound('pit');
  return { server, storage, world, mg, round, ...joiner(server, round) };
}

export function joiner(server, defaultRound) {
  async function join(name, { round = defaultRound, locale, ...options } = {}) {
    const player = await server.connect(name, { locale });
    const result = await round.addPlayer(player, options);
    expect(result).toMatchObject({ ok: true });
    return [player, result.player];
  }
  return { join };
}

export const errorsOf = (server) =>
  server.logs.filter(({ level }) => level === 'error').map(({ message }) => message);

export const itemsOf = (player) =>
  player.inventory.flatMap((item) => (item ? [`${item.count} ${item.type.split(':')[1]}`] : []));

export const stateAt = (world, position) => world.getBlock(position).state.split(':')[1];
