export type { Party, PartyRefusal } from './parties/book.js';
export { parties, type Parties, type PartyResult } from './parties/parties.js';
export { chooseRound } from './queue/choice.js';
export type { QueueRefusal } from './queue/company.js';
export type { QueueResult } from './queue/line.js';
export { isBeforePlay } from './queue/phase.js';
export { queue, type Queue } from './queue/queue.js';
export { venues, type Abroad, type Admission, type Venue } from './queue/venues.js';
