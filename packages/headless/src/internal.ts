// These exports are for the other workspaces. The published package does not include them.
export { wornTotal } from './actions/armour.js';
export { bodyRulesOf } from './actions/body-rules.js';
export { isFallStopped } from './actions/falling.js';
export { attackSpeed, mayStrike } from './actions/melee.js';
export { HARMLESS_FALL } from './actions/movement.js';
export { itemInUse, SHIELD } from './actions/shield.js';
export type { BlockAction, Changes } from './changes.js';
export { PLAYER_METHODS, type HostInterceptor, type PlayerCall } from './interceptors.js';
export { aimArrow } from './physics/aiming.js';
export { isOnFloor } from './physics/collider.js';
export { eyesOf } from './physics/box.js';
export { HeadlessDisplay } from './player/display.js';
export { lookAt, Walker } from './walker.js';
export type { DroppedItem } from './world/dropped-items.js';
export { contentsOf, isContainer, isReplaceable, opensByHand } from './world/shapes.js';
