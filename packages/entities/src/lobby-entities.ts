import {
  readLocation,
  StaleHandleError,
  TooManyEntitiesError,
  type Entity,
  type Location,
  type Mob,
  type MobListener,
  type Player,
  type Spot,
} from '@arenakit/core';
import { MOST_ENTITIES } from '@arenakit/core/internal';
import type { UiContext } from '@arenakit/ui/internal';

declare module '@arenakit/core' {
  interface FeatureEvents {
    /** A player who is in no round has clicked a mob that this plugin has put in a lobby. */
    'lobby:interacted': {
      readonly player: Player;
      readonly entity: Mob;
      readonly button: 'left' | 'right';
      readonly sneaking: boolean;
    };
  }
}

/** The list of entities is cleaned when it is at least this long. */
const FIRST_CLEANUP_SIZE = 64;

/** A mob in a lobby never fights and is never hurt. It only reports clicks. */
export function lobbyMobListener({ engine, mg }: UiContext): MobListener {
  return {
    tag: undefined,
    side: undefined,
    followsOwner: false,
    owner: undefined,
    targets: () => [],
    reviewDamage: () => undefined,
    damaged: () => undefined,
    died: () => undefined,
    clicked(entity, player, { button, sneaking }) {
      if (engine.memberOf(player) || engine.isJoining(player)) return false;
      mg.emit('lobby:interacted', { player, entity, button, sneaking });
      return true;
    },
  };
}

/** Keeps the entities that one plugin has put outside its rounds, and removes them when it unloads. */
export class LobbyEntities {
  readonly #context: UiContext;
  /** A host does not report a removal, so this list also holds some entities that are gone. */
  #entities: Entity[] = [];
  #cleanupSize = FIRST_CLEANUP_SIZE;

  constructor(context: UiContext) {
    this.#context = context;
    context.plugin.onClose(() => this.#entities.splice(0).forEach((entity) => entity.remove()));
  }

  /** Checks the place, and calls `create` with it. `what` names the place in an error. */
  add<T extends Entity>(at: Spot, what: string, create: (location: Location) => T): T {
    const { mg, plugin } = this.#context;
    if (!plugin.open)
      throw new StaleHandleError(`${mg.name} has been unloaded, so it has no lobby.`);
    const location = readLocation(at, what);
    mg.world(location.world);
    if (this.#entities.length >= this.#cleanupSize) this.#forgetRemoved();
    if (this.#entities.length >= MOST_ENTITIES) {
      throw new TooManyEntitiesError(
        `${mg.name} has ${MOST_ENTITIES} entities in lobbies, which is the limit. ` +
          'Remove some before you add more.',
      );
    }
    const entity = create(location);
    this.#entities.push(entity);
    return entity;
  }

  #forgetRemoved(): void {
    this.#entities = this.#entities.filter(({ present }) => present);
    const doubled = Math.max(FIRST_CLEANUP_SIZE, 2 * this.#entities.length);
    this.#cleanupSize = Math.min(MOST_ENTITIES, doubled);
  }
}
