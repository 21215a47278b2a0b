import type { Json } from '@arenakit/base';
import type { Text } from '@arenakit/text';
import type { Item, ItemInput } from '../world/item.js';
import type { Location, Position, Spot } from '../world/position.js';
import type { HostBorder } from './border.js';
import type { Display } from './display.js';
import type { Skin } from './skin.js';

export const GAME_MODES = ['survival', 'creative', 'adventure', 'spectator'] as const;
export type GameMode = (typeof GAME_MODES)[number];

export type Effect = {
  /** The effect's name with its namespace, such as `minecraft:speed`. */
  readonly type: string;
  /** The strength of the effect. 0 is level I. */
  readonly amplifier: number;
  readonly ticks: number;
};

/**
 * A person who is connected to the server, in a round or not. Each connection has its own object.
 * An `MGPlayer` is that person as a member of one round.
 */
export interface Player {
  readonly id: string;
  readonly name: string;
  /** The locale that the player chose, or else their client's locale, such as `de` or `pt_br`. */
  readonly locale: string;
  readonly online: boolean;
  /** True while the player is on the death screen. */
  readonly dead: boolean;
  readonly location: Location;
  readonly gameMode: GameMode;
  /** From 0 to `maxHealth`. */
  readonly health: number;
  /** It includes Health Boost. If a host leaves it out, it is 20. */
  readonly maxHealth?: number;
  /** From 0 to 20. */
  readonly food: number;
  readonly effects: readonly Effect[];
  /**
   * Slots 0 to 8 are the hotbar, and 9 to 35 are the main inventory. Slots 36 to 39 are the armour,
   * from boots to helmet. Slot 40 is the off-hand.
   */
  readonly inventory: readonly (Item | null)[];
  /** The selected slot of the hotbar, from 0 to 8. */
  readonly heldSlot: number;
  readonly heldItem: Item | null;
  readonly display: Display;
  /** Pass this to a player figure, so that it looks like the player. Only the Java host sets it. */
  readonly skin?: Skin | undefined;

  hasPermission(node: string): boolean;
  /** Sends a chat message. A string is shown exactly as it is, and is not read as markup. */
  sendMessage(message: Text | string): void;
  /**
   * Returns false if the player's round refuses the teleport. A teleport out of the arena makes the
   * player leave the round.
   */
  teleport(to: Spot): boolean;
  /** Adds items to the inventory, and returns how many did not fit. */
  give(item: ItemInput): number;
  setSlot(slot: number, item: ItemInput | null): void;
  setGameMode(mode: GameMode): void;
  /** A health of 0 kills the player. A value above `maxHealth` gives that maximum, with a warning. */
  setHealth(health: number): void;
  /**
   * Damages the player, ignoring their armour. Unlike `setHealth`, it obeys the config and the
   * events. The cause is `other`, so no item hook runs. An attacker knocks the player back, and gets
   * the credit for a kill. Returns false if the damage is refused.
   */
  hurt(amount: number, options?: { readonly attacker?: Player | undefined }): boolean;
  /**
   * Sets the player's velocity, in blocks per tick. A jump starts at 0.42 upwards. Needs `push`.
   */
  push(velocity: Position): void;
  setFood(food: number): void;
  addEffect(type: string, options: { seconds: number; amplifier?: number }): void;
  removeEffect(type: string): void;
}

/** A player as the engine and its features see them. It has methods that plugins must not use. */
export interface HostPlayer extends Player {
  /**
   * A number from which the engine can tell whether the player has got their belongings back after
   * a round. It starts at 0. The host must save it in the same atomic write as the inventory, so
   * that a crash cannot duplicate items.
   */
  receipt: number;
  /**
   * If this is set, `locale` returns it instead of the client's locale, until the player
   * disconnects.
   */
  chosenLocale: string | undefined;
  /** The reason that the player was shown, if a kick has ended this connection. */
  readonly kickReason?: string | undefined;

  /**
   * Returns the game mode and everything that `clearBelongings` removes. The host chooses the
   * format.
   */
  captureBelongings(): Json;
  /** Empties every slot and the cursor, and resets health, food, experience, effects and flight. */
  clearBelongings(): void;
  /**
   * Replaces all of the player's belongings. If `saved` cannot be read, it throws and changes
   * nothing.
   */
  restoreBelongings(saved: Json): void;

  /** Teleports the player without asking the listener. */
  relocate(to: Location): void;
  /** A frozen player may look around, but not move. */
  setFrozen(frozen: boolean): void;
  setFlight(allowed: boolean): void;
  /** Sets the maximum health without Health Boost. It is part of the belongings. Needs `max-health`. */
  setMaxHealth?(maxHealth: number): void;
  /** Removes the item on the cursor. A host whose players have no cursor leaves this out. */
  clearCursor?(): void;
  /** Puts out the fire on the player. */
  extinguish?(): void;
  /** The number of blocks that the player has fallen so far. Read it when they disconnect. */
  readonly fallDistance?: number;
  /** Adds this many blocks to the fall that the player is in. Call it when they reconnect. */
  resumeFall?(distance: number): void;
  /**
   * Shows this player only to the players with these ids. Undefined means everyone. Needs `hiding`.
   */
  setAudience(ids: ReadonlySet<string> | undefined): void;
  /**
   * Leaves a hidden player out of the host's own counts and name completions, until they
   * disconnect. Needs `hiding`.
   */
  setVanished?(vanished: boolean): void;
  /** Shows or hides the player in the tab list. Needs `tab-list`. */
  setListed(listed: boolean): void;

  /** This member and the next two need `movement-state`. */
  readonly sneaking?: boolean;
  readonly sprinting?: boolean;
  readonly onGround?: boolean;
  /** Unlike `setFlight`, this does not make the player start to fly. Needs `flight`. */
  allowFlight?(allowed: boolean): void;
  /** Sets the experience bar, which is part of the belongings. Needs `level`. */
  setLevel?(level: number, progress: number): void;
  /** Lasts until the player disconnects. Undefined means the host's spawn. Needs `compass`. */
  setCompass?(target: Position | undefined): void;
  /** Shows or hides the name above the player, until they disconnect. Needs `name-tag`. */
  setNameTagShown?(shown: boolean): void;
  /**
   * Shows the player a border, and hurts them with the cause `border` while they are outside it. It
   * lasts until they disconnect. Undefined removes it. Needs `border`.
   */
  setBorder?(border: HostBorder | undefined): void;
}
