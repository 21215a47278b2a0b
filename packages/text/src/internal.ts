// For the other workspaces. The published package does not export this.
export { ArenakitError } from './errors.js';
export { colorNames } from './model/color.js';
export { decorations } from './model/style.js';
