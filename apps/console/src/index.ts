export { startReplayConsole } from './replay/console.js';
