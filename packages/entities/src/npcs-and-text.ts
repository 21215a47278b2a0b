import {
  InvalidArgumentError,
  Minigame,
  UnsupportedError,
  type Entity,
  type EntityLabel,
  type Location,
  type Mob,
  type MobType,
  type Round,
  type Scope,
  type Spot,
} from '@arenakit/core';
import { assertLabel, type UiContext } from '@arenakit/ui/internal';
import * as z from 'zod/mini';
import { LobbyEntities, lobbyMobListener } from './lobby-entities.js';
import { readMobOptions, readMobType, type SpawnOptions } from './mob-options.js';
import { assertKeys, createInScope, readOptions } from './options.js';
import { assertRoom, readPlace, tagOf } from './round-entities.js';

export interface TextOptions {
  /** Multiplies the usual size of the letters, from 0.1 to 20. */
  readonly scale?: number;
  /** The text is removed when this scope ends. */
  readonly scope?: Pick<Scope, 'onClose'>;
}

const LOBBY_OPTIONS = ['name', 'equipment', 'skin', 'lying', 'still', 'scope'] as const;

/** A mob in a lobby always stands still, and nothing hurts it. */
export interface LobbySpawnOptions extends Pick<SpawnOptions, (typeof LOBBY_OPTIONS)[number]> {
  readonly still?: true;
}

const textSchema = z.strictObject({
  scale: z.optional(z.number().check(z.gte(0.1), z.lte(20))),
  scope: z.optional(z.unknown()),
});

/** Makes one plugin's floating texts, and the mobs that stand in its lobbies. */
export class NpcsAndText {
  readonly #context: UiContext;
  readonly #lobby: LobbyEntities;

  constructor(context: UiContext) {
    this.#context = context;
    this.#lobby = new LobbyEntities(context);
  }

  showText(owner: Round | Minigame, at: Spot, label: EntityLabel, options: TextOptions): Entity {
    const { host } = this.#context.engine;
    const port = host.entities;
    const showText = port?.showText?.bind(port);
    if (!port || !showText) {
      throw new UnsupportedError(`The ${host.name} host lacks "floating-text".`);
    }
    assertLabel(label);
    const { scale = 1 } = readOptions('The options of showText', textSchema, options);
    const create = (location: Location, tag?: string): Entity =>
      createInScope(options.scope, () => showText(location, label, { tag, scale }));
    const what = 'The position of a text';
    if (owner instanceof Minigame) return this.#lobbyOf(owner).add(at, what, create);
    assertRoom(port, owner);
    return create(readPlace(owner, at, what), tagOf(owner));
  }

  spawnInLobby(owner: Minigame, givenType: MobType, at: Spot, options: SpawnOptions = {}): Mob {
    const { host } = this.#context.engine;
    const spawn = host.entities?.spawn?.bind(host.entities);
    if (!spawn) throw new UnsupportedError(`The ${host.name} host lacks "mobs".`);
    assertKeys(options, LOBBY_OPTIONS, 'The options of a mob in a lobby');
    if (options.still === false)
      throw new InvalidArgumentError('A mob in a lobby is always still.');
    const type = readMobType(givenType);
    const hostOptions = readMobOptions(host, type, { ...options, still: true });
    const listener = lobbyMobListener(this.#context);
    return this.#lobbyOf(owner).add(at, 'The position of a mob', (location) =>
      createInScope(options.scope, () => spawn(type, location, { ...hostOptions, listener })),
    );
  }

  #lobbyOf(owner: Minigame): LobbyEntities {
    const { mg } = this.#context;
    if (owner === mg) return this.#lobby;
    throw new InvalidArgumentError(`These functions belong to ${mg.name}, so pass its own mg.`);
  }
}
