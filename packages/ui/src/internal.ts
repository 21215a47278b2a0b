// These exports are for the other workspaces. The published package does not export them.
export { assertLabel, isLabel, textOf } from './viewers/label.js';
export { bodyOf, viewersIn } from './viewers/audience.js';
export { UiContext } from './viewers/context.js';
export { LinkedScope } from './viewers/linked-scope.js';
