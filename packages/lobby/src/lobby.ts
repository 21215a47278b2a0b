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
import type { LobbySignManager } from './sign-manager.js';
import type { LobbySign } from './sign.js';

/** What the lines of a written sign say, and the block that carries them. */
export interface SignOptions {
  /** On a network it may be another server's, and `pit@name` is that one server's. */
  readonly arena: string;
  /** The default is `status`. */
  readonly type?: LobbySign['type'];
  /** For a `players` sign. The default is 1, which lists the first four. */
  readonly index?: number;
  /** Such as `oak_wall_sign[facing=south]`. The default is the sign that is there, or `oak_sign`. */
  readonly block?: string;
}

const optionsSchema = z.strictObject({
  arena: z.string(),
  type: z.optional(z.enum(['status', 'players'])),
  index: z.optional(z.int().check(z.positive())),
  block: z.optional(z.string()),
});

/** A plugin's lobby signs. They are stored, and can also be made by writing a sign. */
export class Lobby {
  readonly #mg: Minigame;
  readonly #manager: LobbySignManager;

  /** @internal */
  constructor(mg: Minigame, manager: LobbySignManager) {
    this.#mg = mg;
    this.#manager = manager;
  }

  /** Written or added, dormant ones included. */
  get signs(): readonly LobbySign[] {
    return this.#manager.signsOf(this.#mg.id);
  }

  /** Undefined for another plugin's. */
  getSign(location: Location): LobbySign | undefined {
    const { world } = readLocation(location, "A sign's location");
    const sign = this.#manager.at(world, location);
    return sign?.plugin === this.#mg.id ? sign : undefined;
  }

  /** @internal Whether any plugin has a lobby sign there, loaded or not. */
  isTaken(location: Location): boolean {
    return (
      this.#manager.at(readLocation(location, "A sign's location").world, location) !== undefined
    );
  }

  /** Places the block if need be, and replaces any lobby sign there. Safe to call at each load. */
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

  /** Leaves the block, blank. False if this plugin has no sign there. */
  removeSign(location: Location): boolean {
    const sign = this.getSign(location);
    if (sign) this.#manager.remove(sign);
    return sign !== undefined;
  }
}
