export { entities, entity } from './entity.js';
export { message } from './message.js';
export { messages } from './messages.js';
export {
  boolean,
  choice,
  duration,
  integer,
  name,
  number,
  probability,
  text,
  title,
} from './scalars.js';
export { spot } from './spot.js';
export { list, record, section } from './structure.js';
export { filters, rule, steps } from '../rules/rule.js';
