import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  MGPlayer,
  StaleHandleError,
  TICKS_PER_SECOND,
  UnsupportedError,
  type Entity,
  type Host,
  type HostExplodeOptions,
  type HostExplosions,
  type HostPlayer,
  type Position,
  type Round,
  type Scope,
  type Spot,
} from '@arenakit/core';
import {
  assertVelocity,
  STRONGEST_EXPLOSION,
  TNT_FUSE_TICKS,
  TNT_POWER,
} from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { createInScope, readOptions } from './options.js';
import { assertRoom, readPlace, tagOf } from './round-entities.js';

export interface ExplodeOptions {
  /** More than 0, and up to 50. The default is 4, which is the power of TNT. */
  readonly power?: number | undefined;
  /** This player gets the credit for kills, and `pvp` and `teamDamage` apply to them. */
  readonly by?: MGPlayer | undefined;
  /** The default is true. Blocks break only if `allowExplosions` is true as well. */
  readonly breakBlocks?: boolean | undefined;
  /** @internal Lets rules find a loop that goes through an explosion which has had to wait. */
  readonly runDelayed?: HostExplodeOptions['runDelayed'];
}

export interface TntOptions extends ExplodeOptions {
  /** The seconds until it explodes, up to an hour. The default is 4. */
  readonly fuse?: number | undefined;
  /** In blocks per tick. Without it, the TNT falls straight down. */
  readonly velocity?: Position | undefined;
  /** The TNT is removed when this scope ends. */
  readonly scope?: Pick<Scope, 'onClose'> | undefined;
}

export interface Explosions {
  /**
   * Hurts and throws the round's players and entities. It breaks blocks only if `allowExplosions` is
   * true.
   *
   * @example
   * ```ts
   * import { entities } from 'arenakit/entities';
   *
   * const { explode } = mg.use(entities);
   * mg.on('projectile:hit', ({ round, position, shooter }) => {
   *   explode(round, position, { power: 2, by: shooter });
   * });
   * ```
   */
  readonly explode: (round: Round, at: Spot, options?: ExplodeOptions) => void;
  /** Puts lit TNT in the round's arena. `at` is the middle of its underside. */
  readonly spawnTnt: (round: Round, at: Spot, options?: TntOptions) => Entity;
}

const LONGEST_FUSE_SECONDS = 3600;

const EXPLODE_OPTIONS = z.strictObject({
  power: z._default(z.number().check(z.gt(0), z.lte(STRONGEST_EXPLOSION)), TNT_POWER),
  by: z.optional(z.unknown()),
  breakBlocks: z._default(z.boolean(), true),
  runDelayed: z.optional(z.unknown()),
});
const TNT_OPTIONS = z.extend(EXPLODE_OPTIONS, {
  fuse: z._default(
    z.number().check(z.gte(0), z.lte(LONGEST_FUSE_SECONDS)),
    TNT_FUSE_TICKS / TICKS_PER_SECOND,
  ),
  velocity: z.optional(z.unknown()),
  scope: z.optional(z.unknown()),
});

export function createExplosions(host: Host): Explosions {
  function port(): HostExplosions {
    if (host.explosions) return host.explosions;
    throw new UnsupportedError(`The ${host.name} host lacks "explosions".`);
  }

  /** A player who has left gets no credit, so a task may still name them. */
  function readOwner(round: Round, by: unknown): HostPlayer | undefined {
    if (by === undefined) return undefined;
    if (!(by instanceof MGPlayer) || by.round !== round) {
      throw new InvalidArgumentError(
        `"by" must be a player of ${show(round.id)}, not ${show(by)}.`,
      );
    }
    return by.inRound ? (by.body as HostPlayer) : undefined;
  }

  return {
    explode(round, at, options = {}) {
      const tag = tagOf(round);
      const location = readPlace(round, at, 'The position of an explosion');
      const { power, breakBlocks, by } = readOptions('An explosion', EXPLODE_OPTIONS, options);
      const { runDelayed } = options;
      port().explode(location, { tag, power, breakBlocks, runDelayed, by: readOwner(round, by) });
    },

    spawnTnt(round, at, options = {}) {
      const tag = tagOf(round);
      const location = readPlace(round, at, 'The position of TNT');
      const { power, breakBlocks, by, fuse } = readOptions('Lit TNT', TNT_OPTIONS, options);
      const { velocity, scope } = options;
      if (velocity !== undefined) assertVelocity(velocity);
      if (host.entities) assertRoom(host.entities, round);
      const fuseTicks = Math.round(fuse * TICKS_PER_SECOND);
      const hostOptions = {
        tag,
        power,
        breakBlocks,
        velocity,
        fuseTicks,
        by: readOwner(round, by),
      };
      return createInScope(scope, () => {
        const tnt = port().spawnTnt(location, hostOptions);
        if (!tnt) throw new StaleHandleError(`The round in ${show(round.id)} has ended.`);
        return tnt;
      });
    },
  };
}
