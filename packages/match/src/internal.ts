// For the other workspaces. The published package does not export this.
export { commandOffers, type CommandOffer } from './play/offers.js';
