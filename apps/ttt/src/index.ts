export { brain } from './brain.js';
export { default } from './ttt.js';
