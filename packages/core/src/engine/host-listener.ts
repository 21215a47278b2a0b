import type { HostListener } from '../contracts/host/listener.js';
import { arenaRules } from '../rules/arenas.js';
import { blockRules } from '../rules/blocks.js';
import { chatRules } from '../rules/chat.js';
import { combatRules } from '../rules/combat.js';
import { connectionRules } from '../rules/connecting.js';
import { healthRules } from '../rules/health.js';
import { entityRules } from '../rules/entities.js';
import { explosionRules } from '../rules/explosions.js';
import { itemRules } from '../rules/items.js';
import { movementRules } from '../rules/movement.js';
import { stepRules } from '../rules/steps.js';
import { switchRules } from '../rules/switches.js';
import type { EngineContext } from './engine-context.js';

/** Builds the listener through which the host reports to the engine. */
export function createHostListener(context: EngineContext): HostListener {
  const { scheduler, rollbacks, belongings, rewards } = context;
  return {
    ...blockRules(context),
    ...arenaRules(context),
    ...itemRules(context),
    ...explosionRules(context),
    ...combatRules(context),
    ...healthRules(context),
    ...movementRules(context),
    ...stepRules(context),
    ...chatRules(context),
    ...connectionRules(context),
    switches: switchRules(context),
    commands: context.extensions.commands,
    entities: entityRules(context),

    tick() {
      rollbacks.restorer.tick();
      scheduler.advance();
      scheduler.runDeferred();
    },

    async beforeSave() {
      await Promise.all([rollbacks.store.flush(), belongings.store.flush(), rewards.store.flush()]);
    },
  };
}
