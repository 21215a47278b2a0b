export { brain } from './brain.js';
export { default, file } from './koth.js';
