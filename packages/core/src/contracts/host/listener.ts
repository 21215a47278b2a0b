import type { Commands } from '../commands.js';
import type { Block } from '../world/block.js';
import type { Location, Position } from '../world/position.js';
import type { Click } from './click.js';
import type { ItemActions, ItemUse } from './item-use.js';
import type { HostPlayer } from './player.js';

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

/** Something that the world does by itself. */
export interface WorldChange {
  readonly cause: ChangeCause;
  readonly location: Location;
  /** Where it comes from: the liquid, fire, piston or blast. */
  readonly source?: Position;
  /** Who set it off, or whom a mob is targeting. */
  readonly player?: HostPlayer;
}

/** A player breaking or placing a block. */
export interface BlockEdit {
  readonly position: Position;
  /** The block that is broken, or the one that is placed. */
  readonly block: Block;
  /** The other half of a door, bed or tall plant. */
  readonly partner?: Position;
  /** The slot that a placed block comes from. The default is the held one. */
  readonly slot?: number | undefined;
}

export type DamageCause = 'attack' | 'fall' | 'void' | 'starve' | 'other';

export interface Damage {
  readonly cause: DamageCause;
  readonly amount: number;
  readonly attacker?: HostPlayer;
}

/**
 * What a host tells the engine. A `may...` call comes before anything changes, and false vetoes it.
 * Plugins run inside these calls, so a player may have been moved or given other items by the time
 * that one returns.
 */
export interface HostListener {
  /** To run once `mayRunCommand` has agreed, and to offer completions from. */
  readonly commands: Commands;

  /** Twenty times a second. */
  tick(): void;

  /** Before the player can act. */
  connected(player: HostPlayer): void;
  /** After `online` turns false, and before the player is saved. */
  disconnected(player: HostPlayer): void;
  /** The engine delivers the message. */
  chatted(player: HostPlayer, message: string): void;
  /** `line` has no leading slash. */
  mayRunCommand(player: HostPlayer, line: string): boolean;

  /** After a veto, the client is sent back to `player.location`. */
  mayMove(player: HostPlayer, to: Location): boolean;
  mayTeleport(player: HostPlayer, to: Location): boolean;

  mayBreak(player: HostPlayer, edit: BlockEdit): boolean;
  broke(player: HostPlayer, edit: BlockEdit): void;
  mayPlace(player: HostPlayer, edit: BlockEdit): boolean;
  placed(player: HostPlayer, edit: BlockEdit): void;
  mayInteract(player: HostPlayer, click: Click): boolean;
  interacted(player: HostPlayer, click: Click): void;
  mayWriteSign(player: HostPlayer, position: Position, lines: readonly string[]): boolean;
  mayChange(change: WorldChange): boolean;
  /** Before any block is written, for any cause. `player` is whoever is responsible. */
  overwriting(world: string, position: Position, previous: Block, player?: HostPlayer): void;

  /** Asked at each move of an item into or out of a container, not just when it is opened. */
  mayUseContainer(player: HostPlayer, position: Position): boolean;
  /** Asked at a death too: a veto keeps the inventory. */
  mayDrop(player: HostPlayer): boolean;
  mayPickUp(player: HostPlayer, tag: string | undefined): boolean;
  /** The tag that an item dropped here must carry, and be saved with. */
  tagFor(origin: Location, player?: HostPlayer): string | undefined;

  /** Asked about each item that the action touches, as well as `mayDrop` or `mayUseContainer`. */
  mayUseItem(player: HostPlayer, use: ItemUse<keyof ItemActions>): boolean;
  /** Within a tick of any change to the held slot or its item, and never from inside a plugin's call. */
  heldChanged(player: HostPlayer): void;
  sneaked(player: HostPlayer, change: { readonly sneaking: boolean }): void;

  mayStarve(player: HostPlayer): boolean;
  mayDamage(player: HostPlayer, damage: Damage): boolean;
  damaged(player: HostPlayer, damage: Damage): void;
  /** Takes the place of `damaged` for a fatal blow. After a veto the host does nothing more. */
  mayDie(player: HostPlayer, damage: Damage): boolean;
  died(player: HostPlayer, damage: Damage): void;
  respawned(player: HostPlayer): void;

  /**
   * Call it after capturing what is to be saved and before writing that, and give up the save if it
   * rejects. It makes durable whatever is needed to undo the captured state. This holds for the saves
   * after the engine has detached, too.
   */
  beforeSave(): Promise<void>;
}
