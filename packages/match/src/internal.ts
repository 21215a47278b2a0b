// For the other workspaces. The published package does not export this.
export { commandOffers, type CommandOffer } from './play/offers.js';
export { chooseRound } from './queue/choice.js';
export { venues, type Abroad, type Admission, type Venue } from './queue/venues.js';
