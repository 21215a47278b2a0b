// For the other workspaces. The published package does not export this.
export { commandOffers } from './play/command-offers.js';
