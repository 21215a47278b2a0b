import { didYouMean, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  MGPlayer,
  Minigame,
  NoSuchPlayerError,
  type Round,
  type Mob,
  type MobType,
  UnsupportedError,
  type Entity,
  type EntityLabel,
  type Feature,
  type HostEntities,
  type ItemInput,
  type LaunchOptions,
  type Location,
  type Position,
  type ProjectileType,
  type Scope,
  type Spot,
} from '@arenakit/core';
import {
  assertVelocity,
  FASTEST_ENTITY,
  PROJECTILE_TYPES,
  withoutNamespace,
} from '@arenakit/core/internal';
import { UiContext } from '@arenakit/ui/internal';
import { RoundBorder, type Border, type BorderOptions } from './border.js';
import { createParticlesAndSounds, type ParticlesAndSounds } from './particles-and-sounds.js';
import { createExplosions, type Explosions } from './explosions.js';
import { readHostItem, type SpawnOptions } from './mob-options.js';
import { NpcsAndText, type LobbySpawnOptions, type TextOptions } from './npcs-and-text.js';
import { assertKeys, createInScope } from './options.js';
import { assertRoom, readPlace, tagOf } from './round-entities.js';
import { spawnMob } from './spawn.js';

export interface DropOptions {
  /** In blocks per tick. Without it, the item falls straight down. */
  readonly velocity?: Position;
  /** With false, the item never merges with equal items near it, so its handle stays in use. */
  readonly merges?: boolean;
  /** The item is removed when this scope ends. Such an item never merges with others. */
  readonly scope?: Pick<Scope, 'onClose'>;
}

/** These functions work when destructured. Each one throws for a round that is not in use. */
export interface Entities extends ParticlesAndSounds, Explosions {
  /**
   * Launches a projectile from the player's eyes, in the direction that they look. It costs no item,
   * and nobody can pick it up. Returns undefined if the player is a spectator, is dead or is away,
   * or if a listener cancels the launch.
   */
  readonly launch: (
    player: MGPlayer,
    type: ProjectileType,
    options?: LaunchOptions,
  ) => Entity | undefined;
  /** Puts an item in the round's arena. Only the round's players can pick it up. */
  readonly drop: (round: Round, at: Spot, item: ItemInput, options?: DropOptions) => Entity;
  /**
   * Puts a mob in the round's arena. With `mg` in place of the round, the mob stands in a lobby
   * until the plugin unloads.
   *
   * @example
   * ```ts
   * import { entities } from 'arenakit/entities';
   *
   * const { spawn } = mg.use(entities);
   * spawn(round, 'zombie', { x: 0.5, y: 65, z: 0.5 }, { equipment: { hand: 'iron_sword' } });
   * ```
   */
  readonly spawn: {
    (round: Round, type: MobType, at: Spot, options?: SpawnOptions): Mob;
    (mg: Minigame, type: MobType, at: Location, options?: LobbySpawnOptions): Mob;
  };
  /**
   * Shows a floating text, with its bottom at the position. `setName` changes its words. With `mg` in
   * place of the round, it stays in a lobby until the plugin unloads.
   *
   * @example
   * ```ts
   * import { entities } from 'arenakit/entities';
   *
   * const text = mg.use(entities).showText(round, { x: 0.5, y: 67, z: 0.5 }, '<aqua>Diamonds');
   * round.delay(30, () => text.setName('<aqua>Diamonds II'));
   * ```
   */
  readonly showText: {
    (round: Round, at: Spot, label: EntityLabel, options?: TextOptions): Entity;
    (mg: Minigame, at: Location, label: EntityLabel, options?: TextOptions): Entity;
  };
  /** Returns all of the round's entities. */
  readonly of: (round: Round) => Entity[];
  /** Puts a border around the round's players, until the round ends. It replaces an earlier one. */
  readonly setBorder: (round: Round, options?: BorderOptions) => Border;
}

function readProjectileType(given: string): ProjectileType {
  const name = withoutNamespace(String(given));
  const type = PROJECTILE_TYPES.find((known) => known === name);
  if (type) return type;
  throw new InvalidArgumentError(
    `${show(given)} is not a projectile.${didYouMean(name, PROJECTILE_TYPES)}`,
  );
}

function assertLaunchOptions(type: ProjectileType, { speed, potion }: LaunchOptions): void {
  if (
    speed !== undefined &&
    !(typeof speed === 'number' && speed >= 0 && speed <= FASTEST_ENTITY)
  ) {
    throw new InvalidArgumentError(
      `A speed is from 0 to ${FASTEST_ENTITY} blocks per tick, not ${show(speed)}.`,
    );
  }
  if (potion !== undefined && type !== 'splash_potion') {
    throw new InvalidArgumentError(
      `Only a splash_potion takes a potion, but this is ${show(type)}.`,
    );
  }
}

function entitiesOf(context: UiContext): Entities {
  const { host } = context.engine;
  const borders = new WeakMap<Round, Border>();
  const npcsAndText = new NpcsAndText(context);

  function port(): HostEntities {
    if (host.entities) return host.entities;
    throw new UnsupportedError(`The ${host.name} host lacks "entities".`);
  }

  return {
    ...createParticlesAndSounds(context),

    setBorder(round, options = {}) {
      context.need('A border', 'border');
      tagOf(round);
      const border = new RoundBorder(context, round, options, borders.get(round));
      borders.set(round, border);
      return border;
    },

    ...createExplosions(host),

    launch(player, given, options = {}) {
      if (!(player instanceof MGPlayer)) {
        throw new InvalidArgumentError(`launch takes a player of a round, not ${show(player)}.`);
      }
      if (!player.inRound) throw new NoSuchPlayerError(`${show(player.name)} has left the round.`);
      const type = readProjectileType(given);
      assertLaunchOptions(type, options);
      if (player.round.rollback) assertRoom(port(), player.round);
      const shooter = host.getPlayer(player.id);
      return shooter && port().launch(shooter, type, options);
    },

    drop(round, at, input, options = {}) {
      const tag = tagOf(round);
      assertKeys(options, ['velocity', 'scope', 'merges'], 'The options of drop');
      const { velocity, scope, merges = true } = options;
      const location = readPlace(round, at, 'The position of an item');
      if (velocity !== undefined) assertVelocity(velocity);
      const item = readHostItem(host, input);
      assertRoom(port(), round);
      // The record must be stored before the item is, or a crash would leave the item lying.
      round.rollback?.commit();
      const hostOptions = { tag, velocity, merges: merges && !scope };
      return createInScope(scope, () => port().drop(location, item, hostOptions));
    },

    spawn: (owner: Round | Minigame, type: MobType, at: Spot, options?: SpawnOptions) =>
      owner instanceof Minigame
        ? npcsAndText.spawnInLobby(owner, type, at, options)
        : spawnMob(context.engine, owner, type, at, options),

    showText: (owner: Round | Minigame, at: Spot, label: EntityLabel, options: TextOptions = {}) =>
      npcsAndText.showText(owner, at, label, options),

    of(round) {
      const tag = tagOf(round);
      return port().tagged(round.arena.world, tag);
    },
  };
}

/**
 * Makes mobs, floating texts, projectiles, dropped items, explosions, particles and borders. An
 * entity never leaves its arena, and is removed when the arena is restored.
 *
 * @example
 * ```ts
 * import { entities } from 'arenakit/entities';
 *
 * const { launch, drop } = mg.use(entities);
 * mg.on('player:interacted', ({ player }) => {
 *   if (player.body.heldItem?.type === 'minecraft:stick') launch(player, 'snowball', { speed: 2 });
 * });
 * mg.on('projectile:hit', ({ round, victim }) => {
 *   if (victim) drop(round, victim.location, 'gold_nugget');
 * });
 * ```
 */
export const entities: Feature<Entities> = {
  name: 'entities',
  shared: true,
  install(engine) {
    engine.supports('entities', 'arenakit/entities, with its projectile and item events,');
    return (mg) => Object.freeze(entitiesOf(new UiContext(engine, mg)));
  },
};
