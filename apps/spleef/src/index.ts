export { brain } from './brain.js';
export { default } from './spleef.js';
