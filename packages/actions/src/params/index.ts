export { entities, entity } from './entity.js';
export { message } from './message.js';
export { boolean, choice, duration, integer, number, probability, text } from './scalars.js';
export { spot } from './spot.js';
export { list, record, section } from './structure.js';
