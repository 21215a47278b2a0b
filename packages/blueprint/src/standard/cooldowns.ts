import type { Situation } from '@arenakit/actions';
import type { Feature } from '@arenakit/core';

/** Remembers the running cooldowns of one plugin's rules. */
class RuleCooldowns {
  /** The ids that are cooling down, for each place in a file where the filter is used. */
  readonly #idsByCall = new WeakMap<object, Set<string>>();

  /** If the id is ready, its next cooldown starts when the whole condition passes. */
  isReady(seconds: number, id: string, situation: Situation): boolean {
    const ids = this.#idsByCall.get(situation.callKey) ?? new Set();
    this.#idsByCall.set(situation.callKey, ids);
    if (ids.has(id)) return false;
    situation.onPass(() => {
      ids.add(id);
      situation.hold(seconds, () => ids.delete(id));
    });
    return true;
  }
}

/** Keeps the state of the `cooldown` filter. */
export const cooldowns: Feature<RuleCooldowns> = {
  name: 'rule-cooldowns',
  shared: true,
  install: () => () => new RuleCooldowns(),
};
