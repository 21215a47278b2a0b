export {
  parties,
  queue,
  type Parties,
  type Party,
  type PartyRefusal,
  type PartyResult,
  type Queue,
  type QueueRefusal,
  type QueueResult,
} from '@arenakit/matchmaking';
export type { Balance, BalanceOptions } from './balances/balance.js';
export { balances, type Balances } from './balances/balances.js';
export type { Money } from './balances/money.js';
export type { Interval, ItemGenerator } from './generators/generator.js';
export { generators, type GeneratorOptions, type Generators } from './generators/generators.js';
export type { Kit, KitOptions } from './kits/kit.js';
export { kits, type Kits, type KitsFeature } from './kits/kits.js';
export { loot, type FillOptions, type Loot, type LootTable } from './loot/loot.js';
export type { CountRange, LootEntry, LootOptions } from './loot/table.js';
export { results, type Outcome, type PlayerResult, type Results } from './play/results.js';
export { rewards, type RewardOptions, type Rewards } from './play/rewards.js';
export { roles, type RoleOptions, type Roles, type RolesFeature } from './roles/roles.js';
export type { PurchaseResult } from './shops/checkout.js';
export type {
  CategoryOptions,
  CommonOfferOptions,
  Gear,
  LevelOptions,
  OfferOptions,
  Price,
  Purchase,
  ShopOptions,
  UpgradeOptions,
} from './shops/options.js';
export type { Shop } from './shops/shop.js';
export { shops, type Shops } from './shops/shops.js';
export type { BuiltInStat } from './stats/leaderboard-set.js';
export type { Placing } from './stats/ranking.js';
export { records, type PlayerRecord, type Records } from './stats/records.js';
export type { LeaderboardSignOptions } from './stats/leaderboard-signs.js';
export type { HologramOptions } from './stats/leaderboard-holograms.js';
export { stats, type Leaderboard, type Stats, type StatsFeature } from './stats/stats.js';
export type { Teams } from './teams/game-teams.js';
export type { Team, TeamOptions } from './teams/team.js';
export { teams, type TeamsFeature } from './teams/teams.js';
export type { Decision, Entrant, Match } from './tournament/bracket.js';
export type { Tournament } from './tournament/tournament.js';
export { tournaments, type TournamentOptions, type Tournaments } from './tournament/tournaments.js';
export {
  bestScore,
  firstTo,
  lastStanding,
  type BestScoreOptions,
  type Condition,
  type Standings,
  type Verdict,
} from './victory/conditions.js';
export { lives, type Lives, type LivesFeature, type LivesOptions } from './victory/lives.js';
export { scores, type Scores, type Side } from './victory/scores.js';
export { victory, type Victory } from './victory/victory.js';
// This brings the events of loot into the published types.
import './loot/chests.js';
