import type { Host, Mob, Position } from '@arenakit/core';

/** A part of a client's screen. */
export type ScreenPart =
  | 'title'
  | 'action-bar'
  | 'boss-bar'
  | 'sidebar'
  | 'sound'
  | 'sound-at'
  | 'particles'
  | 'border'
  | 'floating-text'
  | 'resource-pack'
  | 'name-color'
  | 'tab-list'
  | 'hidden-name-tags'
  | 'level'
  | 'flight'
  | 'compass';

/**
 * One connected client, which the conformance suite controls. An action resolves once the host has
 * handled it, whether it was allowed or not. The suite stays within reach and takes small steps.
 * If a check needs an optional member that the client lacks, the check stops and logs a warning.
 */
export interface Actor {
  /** The messages that the client has been shown, as plain strings. */
  readonly messages: readonly string[];
  /** Returns whether this client is shown the other player. */
  canSee(other: { readonly id: string; readonly name: string }): boolean;
  moveTo(position: Position): Promise<unknown>;
  breakBlock(position: Position): Promise<unknown>;
  /** The client holds the block already, and there is a solid block below the position. */
  placeBlock(position: Position, block: string): Promise<unknown>;
  /** Places the sign that the client holds, and writes on it. */
  writeSign(position: Position, lines: readonly string[]): Promise<unknown>;
  /** Clicks with the right button. */
  clickBlock(position: Position): Promise<unknown>;
  attack(other: { readonly id: string; readonly name: string }): Promise<unknown>;
  /** Drops the held stack. */
  drop(): Promise<unknown>;
  /** Selects a slot of the hotbar. */
  hold(slot: number): Promise<unknown>;
  /** Clicks the air with the right button. */
  useItem(): Promise<unknown>;
  swapHands(): Promise<unknown>;
  /** Starts sneaking, or keeps sneaking. */
  sneak(): Promise<unknown>;
  /** Clicks with the left button, in the menu that the client has been sent. */
  clickSlot(slot: number): Promise<unknown>;
  respawn(): Promise<unknown>;
  chat(message: string): Promise<unknown>;
  command(line: string): Promise<unknown>;
  disconnect(): Promise<unknown>;
  /** The velocity of each push that the client has received. */
  readonly pushes?: readonly Position[];
  /**
   * Returns what the client has been sent for this part, as strings that contain the texts, the
   * sounds' names or the packs' addresses. The tab list and the hidden name tags are lists of
   * names. A name's colour is written like `Ann red`. The level, the permission to fly and the
   * compass are one string each, such as `12`, `true` and `-40 70 25`. Particles and sounds at
   * a position are written like `flame 2 66 0`. A border is the size at which it will stop.
   * The floating texts are those that the client has now.
   */
  shown?(part: ScreenPart): readonly string[];
  /** Returns the names of the players that the client would complete in chat. */
  knownNames?(): readonly string[];
  /** Turns the client so that its eyes point at the position. */
  lookAt?(position: Position): Promise<unknown>;
  /** Starts sprinting. */
  sprint?(): Promise<unknown>;
  /** Clicks another player with the right button. */
  clickPlayer?(other: { readonly id: string; readonly name: string }): Promise<unknown>;
  /**
   * Clicks a slot of the hotbar in the inventory's window, with the left button. With `numberKey`,
   * it presses the key of that slot of the hotbar instead.
   */
  clickInventory?(slot: number, options?: { readonly numberKey?: number }): Promise<unknown>;
  /** Returns whether the client is shown the mob where it stands. */
  seesMob?(mob: Mob): boolean;
  /** Clicks a mob that the client is shown. A left click is a blow. */
  clickMob?(mob: Mob, button: 'left' | 'right'): Promise<unknown>;
  /** Draws the held bow fully, and releases it. */
  shoot?(): Promise<unknown>;
  /** Casts the held fishing rod. */
  fish?(): Promise<unknown>;
  /** Sets off an explosion that reaches the block at this position. */
  explode?(position: Position): Promise<unknown>;
}

/** A new host with no engine attached, and the functions that control it. */
export interface HostHarness {
  readonly host: Host;
  /** Connects a client in survival mode. A dead player must stay dead until `respawn`. */
  connect(name: string, options: { locale: string; permissions: string[] }): Promise<Actor>;
  /** Resolves when at least this many ticks have run. */
  advance(ticks: number): Promise<void>;
  close(): Promise<void>;
}
