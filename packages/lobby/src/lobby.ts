import { check, idOf, show } from '@arenakit/base';
import {
  blockAt,
  directory,
  InvalidArgumentError,
  isSign,
  readBlock,
  readLocation,
  type Location,
  type Minigame,
} from '@arenakit/core';
import * as z from 'zod/mini';
import type { JoinNpcManager } from './npc-manager.js';
import { npcOptionsSchema, type LobbyNpc, type NpcOptions } from './npc.js';
import type { LobbySignManager } from './sign-manager.js';
import type { LobbySign } from './sign.js';

/** The options of a lobby sign: the values that a player would write on it, and its block. */
export interface SignOptions {
  /**
   * The arena's name. On a network, the arena may be on another server, and `pit@b` means the arena
   * `pit` on the server `b`.
   */
  readonly arena: string;
  /** The default is `status`. */
  readonly type?: LobbySign['type'];
  /** The page of a `players` sign. The default is 1, which lists the first four players. */
  readonly index?: number;
  /**
   * The sign's block, such as `oak_wall_sign[facing=south]`. The default is the sign that is
   * already there, or else `oak_sign`.
   */
  readonly block?: string;
}

const optionsSchema = z.strictObject({
  arena: z.string(),
  type: z.optional(z.enum(['status', 'players'])),
  index: z.optional(z.int().check(z.positive())),
  block: z.optional(z.string()),
});

/**
 * Adds and removes a plugin's lobby signs and join NPCs. Both are stored. A player can also create
 * them, by writing on a sign or with `/<plugin> npc add`.
 *
 * @example
 * ```ts
 * mg.lobby.addSign({ world: 'world', x: 0, y: 65, z: 5 }, { arena: 'pit' });
 * mg.lobby.addSign({ world: 'world', x: 1, y: 65, z: 5 }, { arena: 'pit', type: 'players' });
 * mg.lobby.addNpc({ world: 'world', x: 3.5, y: 65, z: 5.5 }, { arena: 'pit', type: 'iron_golem' });
 * ```
 */
export class Lobby {
  readonly #mg: Minigame;
  readonly #manager: LobbySignManager;
  readonly #npcs: JoinNpcManager;

  /** @internal */
  constructor(mg: Minigame, manager: LobbySignManager, npcs: JoinNpcManager) {
    this.#mg = mg;
    this.#manager = manager;
    this.#npcs = npcs;
  }

  /**
   * All of the plugin's signs, written by players or added in code. Inactive signs are included.
   */
  get signs(): readonly LobbySign[] {
    return this.#manager.signsOf(this.#mg.id);
  }

  /** Returns the sign at this location. Returns undefined if it belongs to another plugin. */
  getSign(location: Location): LobbySign | undefined {
    const { world } = readLocation(location, "A sign's location");
    const sign = this.#manager.at(world, location);
    return sign?.plugin === this.#mg.id ? sign : undefined;
  }

  /** @internal Returns whether any plugin, loaded or not, has a lobby sign at this location. */
  isTaken(location: Location): boolean {
    return (
      this.#manager.at(readLocation(location, "A sign's location").world, location) !== undefined
    );
  }

  /**
   * Adds a sign, and places its block if necessary. It replaces any lobby sign at this location, so
   * it is safe to call each time that the plugin loads.
   */
  addSign(location: Location, options: SignOptions): LobbySign {
    const mg = this.#mg;
    const fail = (fault: string): Error => new InvalidArgumentError(`A lobby sign: ${fault}.`);
    const { arena, type = 'status', index, block } = check(optionsSchema, options, fail);
    if (type === 'status' && index !== undefined) throw fail('only a players sign has an index');
    if (!mg.use(directory).find(arena)) mg.requireArena(arena);
    const world = mg.world(readLocation(location, "A sign's location").world);
    const found = world.getBlock(location);
    const { state } = readBlock(block ?? (isSign(found) ? found.state : 'oak_sign'));
    if (!isSign({ state })) throw fail(`${show(block)} is not a kind of sign`);

    const sign = this.#manager.add(
      Object.freeze({
        plugin: mg.id,
        arena: idOf(arena),
        type,
        index: type === 'players' ? (index ?? 1) : undefined,
        location: Object.freeze({ world: world.name, ...blockAt(location) }),
        state,
      }),
    );
    const drawn = world.getBlock(location);
    if (drawn.state !== state) world.setBlock(location, { ...drawn, state });
    return sign;
  }

  /**
   * Removes a lobby sign. Its block stays in the world, without text. Returns false if this plugin
   * has no sign at this location.
   */
  removeSign(location: Location): boolean {
    const sign = this.getSign(location);
    if (sign) this.#manager.remove(sign);
    return sign !== undefined;
  }

  /** All of the plugin's join NPCs, including those whose arena or world is missing. */
  get npcs(): readonly LobbyNpc[] {
    return this.#npcs.all;
  }

  /**
   * Adds an NPC that shows a round, and that players click to join. It replaces the plugin's NPC in
   * the same block, so it is safe to call each time that the plugin loads.
   */
  addNpc(where: Location, options: NpcOptions = {}): LobbyNpc {
    const mg = this.#mg;
    const fail = (fault: string): Error => new InvalidArgumentError(`A join NPC: ${fault}.`);
    const { arena, type = 'villager', skin } = check(npcOptionsSchema, options, fail);
    if (arena !== undefined && !mg.use(directory).find(arena)) mg.requireArena(arena);
    const location = readLocation(where, "An NPC's location");
    mg.world(location.world);
    const id = arena === undefined ? undefined : idOf(arena);
    return this.#npcs.add(Object.freeze({ plugin: mg.id, arena: id, type, location, skin }));
  }

  /** Removes the plugin's join NPC in this block. Returns false if there is none. */
  removeNpc(location: Location): boolean {
    const npc = this.#npcs.at(readLocation(location, "An NPC's location"));
    if (npc) this.#npcs.remove(npc);
    return npc !== undefined;
  }
}
