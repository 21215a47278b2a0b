import type { Situation } from '@arenakit/actions';
import { TICKS_PER_SECOND, type Entity, type Feature } from '@arenakit/core';

/** An older entity starts a new chain of rules. So a mob that respawns now and then is no loop. */
const REMEMBERED_TICKS = 10 * TICKS_PER_SECOND;

interface Origins {
  /** Remembers that the running rule has made this entity. */
  add(entity: Entity, situation: Situation): void;
  /**
   * Fires a trigger that an entity has caused. If a rule has just made that entity, the trigger
   * counts as a result of that rule. It does not fire if that rule's loop has been stopped.
   */
  follow(entity: Entity | undefined, fire: () => void): void;
}

/** Lets the guard against loops follow a mob, a projectile or lit TNT from one tick to another. */
export const origins: Feature<Origins> = {
  name: 'rule-origins',
  shared: true,
  install({ scheduler }) {
    const made = new WeakMap<Entity, { tick: number; resume: (task: () => void) => void }>();
    return () => ({
      add(entity, situation) {
        made.set(entity, { tick: scheduler.now, resume: situation.suspend() });
      },
      follow(entity, fire) {
        const origin = entity && made.get(entity);
        if (origin && scheduler.now - origin.tick < REMEMBERED_TICKS) origin.resume(fire);
        else fire();
      },
    });
  },
};
