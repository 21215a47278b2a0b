import { show } from '@arenakit/base';
import { InvalidArgumentError, Round, StaleHandleError } from '@arenakit/core';
import type { ScopeLike } from '@arenakit/ui';
import { LinkedScope } from '@arenakit/ui/internal';

/**
 * Returns a scope that ends with the round's play, with its use of the arena, or with `scope`. Throws
 * if the round is not in use, because a change to an idle arena would never be rolled back.
 */
export function lifetimeIn(round: Round, scope: ScopeLike | undefined, what: string): LinkedScope {
  if (!(round instanceof Round)) {
    throw new InvalidArgumentError(`${what} needs a round, not ${show(round)}.`);
  }
  if (round.rollback) {
    const lifetime = new LinkedScope(round, scope);
    lifetime.onClose(round.onArenaRelease(lifetime.close));
    return lifetime;
  }
  throw new StaleHandleError(
    `${what} needs a round that is in use. Wait until a player has joined ${show(round.id)}.`,
  );
}
