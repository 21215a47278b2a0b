import { define, type Definition } from '@arenakit/actions';
import { isMob, type Entity, type Feature, type Minigame, type Mob } from '@arenakit/core';
import type { MGPlayer, Round } from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';

/** The value that code receives for the entity type `mob`. */
export interface MobEntity {
  readonly round: Round;
  readonly mob: Mob;
  /** Its name under `mobs`, or else its type, such as `zombie`. */
  readonly kind: string;
  /** The player whom a rule has made its owner. */
  readonly owner: MGPlayer | undefined;
}

declare module '@arenakit/actions' {
  interface EntityTypes {
    mob: MobEntity;
  }
}

/** Keeps the mobs that the rules of all files have spawned. */
export const spawnedMobs: Feature<WeakMap<Mob, MobEntity>> = {
  name: 'rule-mobs',
  shared: true,
  install() {
    const all = new WeakMap<Mob, MobEntity>();
    return () => all;
  },
};

export function mobEntityOf(mob: Mob, round: Round, mg: Minigame): MobEntity {
  const spawned = mg.use(spawnedMobs).get(mob);
  return spawned ?? { round, mob, kind: withoutNamespace(mob.type), owner: undefined };
}

/** Like `mobEntityOf`, but returns undefined for an entity that is not a mob. */
export const mobIfAny = (
  entity: Entity | undefined,
  round: Round,
  mg: Minigame,
): MobEntity | undefined => (isMob(entity) ? mobEntityOf(entity, round, mg) : undefined);

/** A type also matches the file's own mobs of that type. Without choices, every mob matches. */
export const matchesMob = (
  choices: readonly string[] | undefined,
  { mob, kind }: MobEntity,
): boolean => choices?.some((one) => one === kind || one === withoutNamespace(mob.type)) ?? true;

export const mobType = (): Definition =>
  define.entityType<MobEntity>('mob', {
    description: 'A mob or an NPC in a round.',
    id: ({ round, mob }) => `${round.plugin}/${round.id}/${mob.id}`,
    label: ({ kind }) => kind,
    relations: {
      round: { type: 'round', get: ({ round }) => round },
      owner: { type: 'player', get: ({ owner }) => (owner?.inRound ? owner.body : undefined) },
      alive: {
        type: 'player',
        many: true,
        get: ({ round }) => round.alivePlayers.map(({ body }) => body),
      },
    },
  });
