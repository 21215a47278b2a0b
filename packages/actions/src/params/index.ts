export { entities, entity } from './entity.js';
export { message } from './message.js';
export { boolean, choice, duration, integer, name, number, text } from './scalars.js';
export { spot } from './spot.js';
export { list, record, section } from './structure.js';
export { filters, rule, steps } from '../rules/rule.js';
