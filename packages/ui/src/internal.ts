// For the other workspaces. The published package does not export this.
export { sight } from './moderation/sight.js';
export { isLabel, textOf } from './viewers/label.js';
