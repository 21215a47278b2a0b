// For the other workspaces. The published package does not export this.
export { POTIONS } from './items/known.js';
export { Walker } from './walker.js';
export { contentsOf, isContainer, isReplaceable, opensByHand } from './world/shapes.js';
