import { param, type EntityData, type Param, type Situation } from '@arenakit/actions';
import type { MGPlayer, Player, Round } from '@arenakit/core';
import { entities, type Entities } from '@arenakit/entities';
import { gameOf } from '../round-actions.js';

/** A rule may run after its round has ended. It can make nothing in the arena then. */
export const isInUse = (round: Round): boolean => !round.destroyed && round.rollback !== undefined;

/** Returns the functions of the round's own game, which a standalone rule is not a part of. */
export const entitiesOf = (round: Round, situation: Situation): Entities =>
  gameOf(round, situation).use(entities);

/** A parameter for a player who may be missing, as a `killer` may. The action still runs then. */
export const playerIfAny = (): Param<readonly Player[] | undefined, EntityData | undefined> =>
  param.entities('player').optional();

export const memberIn = (round: Round, players: readonly Player[] = []): MGPlayer | undefined =>
  round.players.find(({ id }) => id === players[0]?.id);
