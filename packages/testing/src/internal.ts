// For the other workspaces. The published package does not export this.
export { describeEvent } from './events.js';
