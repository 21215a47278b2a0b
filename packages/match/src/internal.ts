// For the other workspaces. The published package does not export this.
export { balanceList } from './balances/balance-list.js';
export { LARGEST_AMOUNT } from './balances/money.js';
export { commandOffers } from './play/command-offers.js';
export { definedTeams } from './teams/defined-teams.js';
