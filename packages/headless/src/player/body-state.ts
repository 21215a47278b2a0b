import type { Item, Location } from '@arenakit/core';

/** An item that a player holds up, in order to eat it, drink it or block with it. */
export interface ItemInUse {
  readonly slot: number;
  readonly item: Item;
  /** The tick at which the use began. */
  readonly since: number;
}

/**
 * The short-lived state of a player's body. It is never saved. A player gets a new one when their
 * belongings are cleared or restored, so every round and its replay start from the same state.
 */
export class BodyState {
  /** Effort adds to this. Each 4 points cost one point of saturation or food. */
  exhaustion = 0;
  /** The ticks since the player last regenerated or starved. */
  foodTimer = 0;
  mealsEaten = 0;
  using: ItemInUse | undefined;
  /** The tick at which a shield works again, after an axe has hit it. */
  shieldReadyAt = 0;
  /** The tick at which the attack cooldown last began. */
  swungAt = -Infinity;
  /** The tick at which a blow last hurt this player. */
  struckAt = -Infinity;
  /** The tick of each attacker's last blow at this player, by id, even if it was refused. */
  blowsBy: Map<string, number> | undefined;
  /** How far the player has gone down since they last moved level or upwards. */
  descent = 0;
  rising = false;
  /** The part of the current fall that came before the player reconnected. */
  earlierFall = 0;
  /** Where the player last looked for a pressure plate under their feet. */
  platesCheckedAt: Location | undefined;
  /** Where the last search for things to pick up found none, and the entities' revision then. */
  emptySearchAt: Location | undefined;
  emptySearchRevision = 0;
}
