import type { Library } from '@arenakit/actions';
import { STANDARD } from '@arenakit/actions/internal';
import { displayActions } from './display.js';
import { playerTriggers, roundTriggers } from './events.js';
import { filters } from './filters.js';
import { inputTriggers } from './input.js';
import { movementTriggers } from './movement.js';
import { playerActions } from './player-actions.js';
import { regions, regionType } from './regions.js';
import { roundActions } from './round-actions.js';
import { scoring } from './scoring.js';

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
    ...roundTriggers(),
    ...playerTriggers(),
    ...inputTriggers(),
    ...movementTriggers(),
    ...filters(),
    ...displayActions(),
    ...playerActions(),
    ...roundActions(),
    ...scoring(),
  ],
});
