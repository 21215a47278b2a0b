// For the other workspaces. The published package does not export this.
export { colorNames } from './model/color.js';
export { decorations } from './model/style.js';
