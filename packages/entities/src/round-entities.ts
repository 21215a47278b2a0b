import { show } from '@arenakit/base';
import {
  contains,
  InvalidArgumentError,
  InvalidLocationError,
  Round,
  StaleHandleError,
  TooManyEntitiesError,
  type HostEntities,
  type Location,
  type Spot,
} from '@arenakit/core';
import { MOST_ENTITIES, readLocationIn } from '@arenakit/core/internal';

/** Returns the tag that the host keeps on everything that belongs to the round. */
export function tagOf(round: Round): string {
  if (!(round instanceof Round)) {
    throw new InvalidArgumentError(`Expected a round, but got ${show(round)}.`);
  }
  if (round.rollback) return round.rollback.arenaKey;
  throw new StaleHandleError(
    `The round in ${show(round.id)} is not in use, so it has no entities. ` +
      'Wait until a player has joined it.',
  );
}

/** Throws for a place outside the round's arena. `what` names the place in the error. */
export function readPlace(round: Round, at: Spot, what: string): Location {
  const { world, bounds } = round.arena;
  const location = readLocationIn(world, at, what);
  if (!bounds || contains(bounds, location)) return location;
  throw new InvalidLocationError(`${show(at)} is outside the bounds of ${show(round.id)}.`);
}

/** Call this before a plugin adds an entity. It throws if the round has too many already. */
export function assertRoom(port: HostEntities, round: Round): void {
  const tag = tagOf(round);
  if (port.count(round.arena.world, tag) < MOST_ENTITIES) return;
  throw new TooManyEntitiesError(
    `The round in ${show(round.id)} has ${MOST_ENTITIES} entities, which is the limit. ` +
      'Remove some before you add more.',
  );
}
