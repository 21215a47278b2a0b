export type { Kit, KitOptions } from './kits/kit.js';
export { kits, type Kits } from './kits/kits.js';
export {
  parties,
  type Parties,
  type Party,
  type PartyRefusal,
  type PartyResult,
} from './parties/parties.js';
export { commandOffers, type CommandOffer } from './play/offers.js';
export { results, type Outcome, type PlayerResult, type Results } from './play/results.js';
export type { Teams } from './teams/lineup.js';
export type { Team, TeamOptions } from './teams/team.js';
export { teams } from './teams/teams.js';
export {
  bestScore,
  firstTo,
  lastStanding,
  type BestScoreOptions,
  type Condition,
  type Situation,
  type Verdict,
} from './victory/conditions.js';
export { lives, type Lives, type LivesOptions } from './victory/lives.js';
export { scores, type Scores, type Side } from './victory/scores.js';
export { victory, type Victory } from './victory/victory.js';
