// For the other workspaces. The published package does not export this.
export type { Changes } from './changes.js';
export { HARMLESS_FALL } from './client.js';
export { POTIONS } from './items/known.js';
export { HeadlessDisplay } from './player/display.js';
export { Walker } from './walker.js';
export type { DroppedItem } from './world/dropped-items.js';
export { contentsOf, isContainer, isReplaceable, opensByHand } from './world/shapes.js';
