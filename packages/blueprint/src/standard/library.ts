import type { Library } from '@arenakit/actions';
import { STANDARD } from '@arenakit/actions/internal';
import { balanceRules } from './balances.js';
import { displayActions } from './display.js';
import { borderRules } from './entities/border.js';
import { decorationActions } from './entities/decorations.js';
import { explosionRules } from './entities/explosions.js';
import { groundItemRules } from './entities/ground-items.js';
import { mobActions } from './entities/mob-actions.js';
import { mobTriggers } from './entities/mob-triggers.js';
import { mobType } from './entities/mobs.js';
import { positionType } from './entities/places.js';
import { projectileRules } from './entities/projectiles.js';
import { playerTriggers, roundTriggers } from './events.js';
import { filters } from './filters.js';
import { inputTriggers } from './input.js';
import { movementTriggers } from './movement.js';
import { playerActions } from './player-actions.js';
import { regions, regionType } from './regions.js';
import { roundActions } from './round-actions.js';
import { scoring } from './scoring.js';
import { shopRules } from './shops.js';
import { supplyRules } from './supplies.js';
import { switchTriggers } from './switches.js';
import { vitalTriggers } from './vitals.js';

/**
 * Returns the standard actions, filters and triggers, for `Actions.include` and `skillTreePlugin`.
 *
 * @example
 * ```ts
 * import { actions } from 'arenakit/actions';
 * import { standard } from 'arenakit/blueprint';
 *
 * const rules = mg.use(actions);
 * rules.include(standard());
 * rules.addRules({ when: 'kill', do: { heal: 4 } }, { inGame: true });
 * ```
 */
export const standard = (): Library => ({
  name: STANDARD,
  sections: { regions: regions() },
  definitions: [
    regionType(),
    positionType(),
    mobType(),
    ...roundTriggers(),
    ...playerTriggers(),
    ...inputTriggers(),
    ...movementTriggers(),
    ...filters(),
    ...displayActions(),
    ...playerActions(),
    ...roundActions(),
    ...scoring(),
    ...vitalTriggers(),
    ...switchTriggers(),
    ...mobTriggers(),
    ...mobActions(),
    ...projectileRules(),
    ...groundItemRules(),
    ...explosionRules(),
    ...decorationActions(),
    ...borderRules(),
    ...shopRules(),
    ...balanceRules(),
    ...supplyRules(),
  ],
});
