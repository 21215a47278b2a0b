export { brain } from './brain.js';
export { default } from './waves.js';
