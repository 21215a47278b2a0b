export { startConsole, type ConsoleOptions, type RunningConsole } from './http/server.js';
export { TickTimes } from './tick-times.js';
export { startReplayConsole, type ReplayConsoleOptions } from './replay/console.js';
