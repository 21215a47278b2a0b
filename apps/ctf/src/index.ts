export { brain } from './brain.js';
export { default } from './ctf.js';
