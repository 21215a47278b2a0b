import type { Click } from './click.js';
import type { EntityLabel } from './entity-label.js';
import type { Damage } from './damage.js';
import type { Equipment, Mob } from './mob.js';
import type { HostPlayer } from './player.js';
import type { Skin } from './skin.js';

/** A player whom the mobs of a round may attack. */
export interface MobTarget {
  readonly body: HostPlayer;
  /** A mob does not attack a player who has the same side as its listener. */
  readonly side: string;
}

/** The last player who hurt a mob. */
export interface LastAttack {
  readonly attacker: HostPlayer;
  readonly ticksAgo: number;
}

/** The calls through which a host reports about one mob. */
export interface MobListener {
  /** Names the round that the mob belongs to. It is undefined for a mob outside the rounds. */
  readonly tag: string | undefined;
  /** Mobs with the same tag fight each other if their sides differ. */
  readonly side: string | undefined;
  /** Whether `side` can change. It follows the side of the mob's owner then. */
  readonly followsOwner: boolean;
  /** The player who gets the credit for the mob's hits, while that player is still playing. */
  readonly owner: HostPlayer | undefined;
  /** Returns the same players for every mob with this tag. */
  targets(): readonly MobTarget[];
  /** Returns the damage as the listeners have changed it, or undefined if it is refused. */
  reviewDamage(mob: Mob, damage: Damage): Damage | undefined;
  damaged(mob: Mob, damage: Damage): void;
  /** Call this after the mob has been removed. */
  died(mob: Mob, damage: Damage, lastAttack: LastAttack | undefined): void;
  /** Reports a right click, or a left click on an invulnerable mob. Returns whether it counted. */
  clicked(mob: Mob, player: HostPlayer, click: Click): boolean;
}

/** A value that is undefined is Minecraft's own for the type of mob. */
export interface HostMobOptions {
  readonly listener: MobListener;
  readonly team?: string | undefined;
  readonly still: boolean;
  readonly invulnerable: boolean;
  readonly equipment: Equipment;
  readonly name?: EntityLabel | undefined;
  /** Only a `player` figure has this option and the next. */
  readonly skin?: Skin | undefined;
  readonly lying?: boolean | undefined;
  readonly health?: number | undefined;
  readonly damage?: number | undefined;
  /** Multiplies the usual walking speed. */
  readonly speed?: number | undefined;
  /** The mob attacks the enemies that are at most this many blocks away. */
  readonly range?: number | undefined;
}
