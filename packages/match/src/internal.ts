// For the other workspaces. The published package does not export this.
export { balanceList } from './balances/balance-list.js';
export { LARGEST_AMOUNT } from './balances/money.js';
export { commandOffers } from './play/command-offers.js';
export { definedTeams } from './teams/defined-teams.js';
export { BALANCE_ID } from './balances/balances.js';
export { LARGEST_CAP } from './generators/generators.js';
export { CHEST_SLOTS, LARGEST_STACK } from './loot/table.js';
export { MOST_CATEGORIES, MOST_OFFERS_IN_CATEGORY } from './shops/catalogue.js';
export { GEAR } from './shops/options.js';
