import type { Commands } from '../commands.js';
import type { Block } from '../world/block.js';
import type { Bounds } from '../world/bounds.js';
import type { Item } from '../world/item.js';
import type { Location, Position } from '../world/position.js';
import type { Click } from './click.js';
import type { Damage } from './damage.js';
import type { EntityListener } from './entity-port.js';
import type { ExplosionListener, ExplosionOrigin } from './explosion-port.js';
import type { ItemActions, ItemUse } from './item-use.js';
import type { Login } from './login.js';
import type { HostPlayer } from './player.js';
import type { SwitchListener } from './switch-port.js';

export const CHANGE_CAUSES = [
  'burn',
  'fade',
  'grow',
  'ignite',
  'flow',
  'spread',
  'explosion',
  'physics',
  'piston',
  'hanging-break',
  'item-frame-damage',
  'entity-target',
  'mob-spawn',
] as const;
export type ChangeCause = (typeof CHANGE_CAUSES)[number];

/** A change that the world makes by itself, such as fire that spreads. */
export interface WorldChange {
  readonly cause: ChangeCause;
  readonly location: Location;
  /** The position of the liquid, fire, piston or explosion that causes the change. */
  readonly source?: Position;
  /** The player who triggered the change, or the player whom a mob is targeting. */
  readonly player?: HostPlayer;
}

/**
 * An arena with bounds that a round is using. The engine returns the same object until the round
 * stops using the arena.
 */
export interface ArenaInUse {
  readonly bounds: Bounds;
  /** The tag of the round's entities. */
  readonly tag: string;
  /**
   * The world may change by itself only while the arena is `open`. It is `saving` until its
   * snapshot would survive a crash, and `closed` for good after its rollback has begun.
   */
  readonly state: 'saving' | 'open' | 'closed';
  /** Returns whether the round's config allows this kind of change. */
  allows(cause: ChangeCause): boolean;
  /** Lets `wasPlaced` count a block that is not part of the map, such as lava that has hardened. */
  markPlaced(position: Position, block: Block): void;
}

/** Describes a block that a player breaks or places. */
export interface BlockEdit {
  readonly position: Position;
  /** The block that is broken, or the one that is placed. */
  readonly block: Block;
  /** The other half of a door, bed or tall plant. */
  readonly partner?: Position;
  /** The slot that a placed block comes from. The default is the held one. */
  readonly slot?: number | undefined;
}

/** `regeneration` is the healing that comes from a full hunger bar. */
export type HealCause = 'regeneration' | 'effect';

export interface Healing {
  readonly cause: HealCause;
  readonly amount: number;
}

export const COMBAT_STYLES = ['classic', 'modern'] as const;
export type CombatStyle = (typeof COMBAT_STYLES)[number];

/** The config values that a host needs if it runs the rules of combat and food by itself. */
export interface BodyRules {
  readonly combat: CombatStyle;
  readonly hunger: boolean;
  /** Whether lava, fire, deep water and walls harm the player. */
  readonly hazards: boolean;
}

/**
 * The calls through which a host reports to the engine. The host calls a `may...` method before
 * anything changes, and a result of false refuses the action. Plugins run inside these calls, so a
 * player may have a new location or other items when a call returns.
 */
export interface HostListener {
  /** Run a command with this after `mayRunCommand` has allowed it. It also provides completions. */
  readonly commands: Commands;
  /** Receives the reports about projectiles and items on the ground. */
  readonly entities?: EntityListener;
  /** Receives the reports about buttons, levers and pressure plates. */
  readonly switches?: SwitchListener;

  /** Call this twenty times a second. */
  tick(): void;

  /**
   * Ask this before `connected`, unless the player is a bot. Returns the plain text with which the
   * person is refused, or undefined if they may join.
   */
  reviewLogin?(login: Login): string | undefined;
  /** Call this before the player can act. */
  connected(player: HostPlayer): void;
  /** Call this after `online` becomes false, and before the player is saved. */
  disconnected(player: HostPlayer): void;
  /** Reports a chat message. The engine delivers it. */
  chatted(player: HostPlayer, message: string): void;
  /** `line` has no leading slash. */
  mayRunCommand(player: HostPlayer, line: string): boolean;

  /** If this returns false, send the client back to `player.location`. */
  mayMove(player: HostPlayer, to: Location): boolean;
  /** Call this after a move, when `player.location` is the new place. A teleport is not a move. */
  moved?(player: HostPlayer, from: Location): void;
  mayTeleport(player: HostPlayer, to: Location): boolean;

  mayBreak(player: HostPlayer, edit: BlockEdit): boolean;
  broke(player: HostPlayer, edit: BlockEdit): void;
  mayPlace(player: HostPlayer, edit: BlockEdit): boolean;
  placed(player: HostPlayer, edit: BlockEdit): void;
  mayInteract(player: HostPlayer, click: Click): boolean;
  interacted(player: HostPlayer, click: Click): void;
  mayWriteSign(player: HostPlayer, position: Position, lines: readonly string[]): boolean;
  mayChange(change: WorldChange): boolean;
  /** Returns undefined if no round is using the arena with the origin's tag. */
  listenToExplosion?(origin: ExplosionOrigin): ExplosionListener | undefined;
  /** Returns the arena whose bounds contain the position, if a round is using it. */
  arenaAt?(world: string, position: Position): ArenaInUse | undefined;
  /**
   * Call this before any block is written, for any cause. `player` is the player who caused the
   * write.
   */
  overwriting(world: string, position: Position, previous: Block, player?: HostPlayer): void;

  /**
   * Ask this each time that an item moves into or out of a container, not only when the container
   * is opened.
   */
  mayUseContainer(player: HostPlayer, position: Position): boolean;
  /** Also ask this at a death. If it returns false, the player keeps their inventory. */
  mayDrop(player: HostPlayer): boolean;
  mayPickUp(player: HostPlayer, tag: string | undefined): boolean;
  /**
   * Returns the tag for an item that is dropped here. The host must keep and save the tag with the
   * item.
   */
  tagFor(origin: Location, player?: HostPlayer): string | undefined;

  /**
   * Ask this for each item that the action touches, in addition to `mayDrop` or `mayUseContainer`.
   */
  mayUseItem(player: HostPlayer, use: ItemUse<keyof ItemActions>): boolean;
  /**
   * Call this within a tick of any change to the held slot or its item. Never call it from inside a
   * plugin's call.
   */
  heldChanged(player: HostPlayer): void;
  sneaked(player: HostPlayer, change: { readonly sneaking: boolean }): void;

  mayStarve(player: HostPlayer): boolean;
  mayDamage(player: HostPlayer, damage: Damage): boolean;
  /**
   * A host with `damage-edit` asks this instead of `mayDamage`. Returns the damage as the listeners
   * have changed it, or undefined if it is refused.
   */
  reviewDamage?(player: HostPlayer, damage: Damage): Damage | undefined;
  damaged(player: HostPlayer, damage: Damage): void;
  /** For a fatal hit, call this instead of `damaged`. If it returns false, do nothing more. */
  mayDie(player: HostPlayer, damage: Damage): boolean;
  died(player: HostPlayer, damage: Damage): void;
  respawned(player: HostPlayer): void;
  /** Returns the rules of the player's round. Outside a round, they are `classic` without hunger. */
  bodyRules?(player: HostPlayer): BodyRules;
  /** Returns how much health the player may gain. A result of 0 refuses the healing. */
  reviewHealing?(player: HostPlayer, healing: Healing): number;
  healed?(player: HostPlayer, healing: Healing): void;
  /** Ask this before a player eats or drinks the item. */
  mayConsume?(player: HostPlayer, item: Item): boolean;
  consumed?(player: HostPlayer, item: Item): void;

  /**
   * Call this after capturing the state to save, and before writing that state. If it rejects, give
   * up the save. It stores everything that the engine needs to undo the captured state after a
   * crash. Keep calling it for saves that come after the engine has detached.
   */
  beforeSave(): Promise<void>;
}

/** Returns the damage as the engine allows it, or undefined if the engine refuses it. */
export function reviewDamage(
  listener: HostListener | undefined,
  player: HostPlayer,
  damage: Damage,
): Damage | undefined {
  if (listener?.reviewDamage) return listener.reviewDamage(player, damage);
  return listener?.mayDamage(player, damage) === false ? undefined : damage;
}
