export type { Party, PartyRefusal } from './parties/party-store.js';
export { parties, type Parties, type PartyResult } from './parties/parties.js';
export { chooseRound, type Listing } from './queue/choose-round.js';
export type { QueueResult } from './queue/waiting-list.js';
export { listings, NEW_COPY_PREFIX } from './queue/listings.js';
export { isBeforePlay } from './queue/phase.js';
export { queue, type Queue } from './queue/queue.js';
export type { QueueRefusal, SeatingResult } from './queue/refusal.js';
export type { RemoteRounds } from './queue/remote-rounds.js';
