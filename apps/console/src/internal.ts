// These exports are for the other workspaces. The published package does not export them.
export { startConsole, type ConsoleOptions } from './live/console.js';
export type { ServerHealth } from './live/health.js';
export { startReplayConsole } from './replay/console.js';
export { TickTimes } from './tick-times.js';
export { kindOf } from './view/players.js';
