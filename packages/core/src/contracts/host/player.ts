import type { Json } from '@arenakit/base';
import type { Text } from '@arenakit/text';
import type { Item, ItemInput } from '../world/item.js';
import type { Location, Position, Spot } from '../world/position.js';
import type { Display } from './display.js';

export const GAME_MODES = ['survival', 'creative', 'adventure', 'spectator'] as const;
export type GameMode = (typeof GAME_MODES)[number];

export type Effect = {
  /** With its namespace: `minecraft:speed`. */
  readonly type: string;
  /** 0 is level I. */
  readonly amplifier: number;
  readonly ticks: number;
};

/** Someone on the server, in a round or not. One object stands for one connection. */
export interface Player {
  readonly id: string;
  readonly name: string;
  /** The one that they chose, or else their client's, such as `de` or `pt_br`. */
  readonly locale: string;
  readonly online: boolean;
  /** On the death screen. */
  readonly dead: boolean;
  readonly location: Location;
  readonly gameMode: GameMode;
  /** From 0 to 20, as is `food`. */
  readonly health: number;
  readonly food: number;
  readonly effects: readonly Effect[];
  /** Slots 0 to 8 are the hotbar, 9 to 35 the rest, 36 to 39 boots to helmet, 40 the off-hand. */
  readonly inventory: readonly (Item | null)[];
  /** From 0 to 8. */
  readonly heldSlot: number;
  readonly heldItem: Item | null;
  readonly display: Display;

  hasPermission(node: string): boolean;
  /** A string is shown exactly as it is. */
  sendMessage(message: Text | string): void;
  /** False if their round refused it. Leaving an arena this way leaves its round. */
  teleport(to: Spot): boolean;
  /** Returns how many did not fit. */
  give(item: ItemInput): number;
  setSlot(slot: number, item: ItemInput | null): void;
  setGameMode(mode: GameMode): void;
  /** Setting it to 0 kills. */
  setHealth(health: number): void;
  /** Whatever they wear. Unlike `setHealth` it obeys the config and events, and is false if refused. */
  hurt(amount: number, options?: { readonly attacker?: Player | undefined }): boolean;
  /** Needs `push`. Sets their velocity, in blocks a tick: a jump starts at 0.42 upwards. */
  push(velocity: Position): void;
  setFood(food: number): void;
  addEffect(type: string, options: { seconds: number; amplifier?: number }): void;
  removeEffect(type: string): void;
}

/** What the engine and its features may do to a player, beyond what plugins may. */
export interface HostPlayer extends Player {
  /**
   * The engine's record of which belongings this player has had back; 0 at first. The host must save
   * it in the same atomic write as the inventory. That is what stops a crash from doubling items.
   */
  receipt: number;
  /** What `locale` gives in place of the client's, until they disconnect. */
  chosenLocale: string | undefined;

  /** Everything that `clearBelongings` takes, and the game mode, in a form of the host's choosing. */
  captureBelongings(): Json;
  /** Empties every slot and the cursor, and resets health, food, experience, effects and flight. */
  clearBelongings(): void;
  /** Replaces all that they have. Throws, having changed nothing, if the value cannot be read. */
  restoreBelongings(saved: Json): void;

  /** Teleports without asking the listener. */
  relocate(to: Location): void;
  /** A frozen player may look around, but not move. */
  setFrozen(frozen: boolean): void;
  setFlight(allowed: boolean): void;
  /** Needs `hiding`. Only the players with these ids see this one; undefined means everyone. */
  setAudience(ids: ReadonlySet<string> | undefined): void;
  /** Needs `tab-list`. */
  setListed(listed: boolean): void;
}
