// These exports are for the other workspaces. The published package does not export this file.
export { colorNames } from './model/color.js';
export { decorations } from './model/style.js';
