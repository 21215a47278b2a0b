import type { Block } from '../world/block.js';
import type { Location, Position } from '../world/position.js';
import type { Entity } from './entity.js';
import type { HostPlayer } from './player.js';

export const TNT_POWER = 4;
export const TNT_FUSE_TICKS = 80;
/** The cost of an explosion grows with its power, so the power needs a limit. */
export const STRONGEST_EXPLOSION = 50;

/** Says who is behind an explosion. */
export interface ExplosionOrigin {
  /** The tag of the round. */
  readonly tag: string;
  /** The player who gets the credit. */
  readonly by?: HostPlayer | undefined;
  /** The team that `teamDamage` protects. The default is the team of `by`. */
  readonly team?: string | undefined;
}

export interface HostExplodeOptions extends ExplosionOrigin {
  readonly power: number;
  readonly breakBlocks: boolean;
  /** The entity that explodes. */
  readonly source?: Entity | undefined;
  /** If the host delays the explosion, it passes the work to this function when the time has come. */
  readonly runDelayed?: ((explode: () => void) => void) | undefined;
}

export interface HostTntOptions extends ExplosionOrigin {
  readonly power: number;
  readonly breakBlocks: boolean;
  readonly fuseTicks: number;
  readonly velocity: Position | undefined;
}

/** The port through which the engine makes explosions. It needs `explosions`. */
export interface HostExplosions {
  /** A host may delay the explosion if the round has had many in this tick. */
  explode(at: Location, options: HostExplodeOptions): void;
  /** Returns undefined if the round is not in use. */
  spawnTnt(at: Location, options: HostTntOptions): Entity | undefined;
}

/** The config values of a round that decide what fire and explosions do. */
export interface ExplosionRules {
  readonly breakBlocks: boolean;
  readonly dropBlocks: boolean;
  readonly makeFire: boolean;
  readonly throwFireCharges: boolean;
  readonly fireballPower: number;
}

export interface ExplosionDetails {
  readonly position: Position;
  readonly power: number;
  readonly source?: Entity | undefined;
}

/**
 * The calls through which a host reports about one explosion, fire or falling block.
 * Keep it with lit TNT, because it remembers the owner's team after the owner has left.
 */
export interface ExplosionListener {
  readonly tag: string;
  /** Chance must come from this seed, so that a replay has the same result. */
  readonly seed: string;
  readonly hasBounds: boolean;
  /** This is false if the arena keeps its changes after the round. */
  readonly rollsBack: boolean;
  /** This is false after the round has ended. Nothing may happen then. */
  readonly active: boolean;
  /** The player who gets the credit, as long as they play in the round. */
  readonly owner: HostPlayer | undefined;
  readonly rules: ExplosionRules;

  /** Returns the only players whom the explosion could touch. */
  candidates(): readonly { readonly body: HostPlayer }[];
  mayTouch(player: HostPlayer): boolean;
  /** Returns false if `teamDamage` protects this team from the explosion. */
  mayHurtTeam(team: string | undefined): boolean;
  /** Takes the blocks that the rays have reached, and returns the blocks to break. */
  chooseBlocks(explosion: ExplosionDetails, blocks: readonly Position[]): readonly Position[];
  /** Ask this before the owner lights TNT or a fire. `block` is that TNT or fire. */
  mayIgnite(position: Position, block: Block): boolean;
  /** Call this before each write of a block. If it returns false, leave the block as it is. */
  beginChange(position: Position): boolean;
  /** These two methods let a block that a player has placed stay such a block after a fall. */
  wasPlaced(position: Position): boolean;
  markPlaced(position: Position): void;
}
