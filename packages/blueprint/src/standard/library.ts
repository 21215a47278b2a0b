import type { Library } from '@arenakit/actions';
import { STANDARD } from '@arenakit/actions/internal';
import { bodyActions } from './body.js';
import { displayActions } from './display.js';
import { playerTriggers, roundTriggers } from './events.js';
import { filters } from './filters.js';
import { inputTriggers } from './input.js';
import { movementTriggers } from './movement.js';
import { roundActions, scoring } from './play.js';
import { regionType } from './regions.js';

/** The standard actions, filters and triggers, for `include` or the option `libraries`. */
export const standard = (): Library => ({
  name: STANDARD,
  entries: [
    regionType(),
    ...roundTriggers(),
    ...playerTriggers(),
    ...inputTriggers(),
    ...movementTriggers(),
    ...filters(),
    ...displayActions(),
    ...bodyActions(),
    ...roundActions(),
    ...scoring(),
  ],
});
