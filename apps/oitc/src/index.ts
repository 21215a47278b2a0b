export { brain } from './brain.js';
export { default } from './oitc.js';
