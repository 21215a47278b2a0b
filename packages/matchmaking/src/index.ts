export type { Party, PartyRefusal } from './parties/book.js';
export { parties, type Parties, type PartyResult } from './parties/parties.js';
export { chooseRound, type Listing } from './queue/choice.js';
export type { QueueResult } from './queue/line.js';
export { listings, NEW_COPY_PREFIX } from './queue/listings.js';
export { isBeforePlay } from './queue/phase.js';
export { queue, type Queue } from './queue/queue.js';
export type { QueueRefusal, SeatingResult } from './queue/refusal.js';
export type { RemoteRounds } from './queue/remote-rounds.js';
