export { default } from './bedwars.js';
export { brain } from './brain.js';
