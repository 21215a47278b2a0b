export { spectator, type Spectating } from './spectator.js';
