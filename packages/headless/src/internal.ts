// These exports are for the other workspaces. The published package does not include them.
export { wornTotal } from './actions/armour.js';
export { bodyRulesOf } from './actions/body-rules.js';
export { isFallStopped } from './actions/falling.js';
export { attackSpeed, mayStrike } from './actions/melee.js';
export { HARMLESS_FALL } from './actions/movement.js';
export { itemInUse, SHIELD } from './actions/shield.js';
export type { BlockAction, Changes } from './changes.js';
export { isDrawn, loadedArrow } from './actions/projectiles/weapons.js';
export { DroppedItem } from './entities/dropped-item.js';
export type { HeadlessEntity } from './entities/entity.js';
export { Projectile } from './entities/projectile.js';
export { PLAYER_METHODS, type HostInterceptor, type PlayerCall } from './interceptors.js';
export { aimArrow } from './physics/aiming.js';
export { isOnFloor } from './physics/collider.js';
export { eyesOf } from './physics/box.js';
export { HeadlessDisplay } from './player/display.js';
export { lookAt, Walker } from './walker.js';
export { contentsOf, isContainer, isReplaceable, opensByHand } from './world/shapes.js';
