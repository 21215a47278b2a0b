// These exports are for the other workspaces. The published package does not export them.
export { startConsole } from './live/console.js';
export { startReplayConsole } from './replay/console.js';
export { TickTimes } from './tick-times.js';
export { kindOf } from './view/players.js';
