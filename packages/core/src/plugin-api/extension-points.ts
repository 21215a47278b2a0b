import type { ExtensionPoint } from '@arenakit/base';
import type { CommandHandler } from '../contracts/commands.js';
import type { Player } from '../contracts/host/player.js';
import type { PlayerInterceptor } from '../contracts/player-interceptor.js';
import type { Bounds } from '../contracts/world/bounds.js';
import type { Position, Spot } from '../contracts/world/position.js';
import type { EntryResult, RoundDirectory, RoundEntry } from './directory.js';
import type { JoinRefusal } from './join.js';
import type { MGPlayer } from './mg-player.js';
import type { ReplayHooks } from './replay-hooks.js';
import type { Round } from './round.js';

/**
 * Changes what happens when a player asks to join one of a plugin's rounds. The newest handler is
 * asked first. A method that returns undefined leaves the decision to the next handler.
 */
export interface JoinHandler {
  /**
   * Returns everyone who joins together with this player, or the reason to refuse the join. The list
   * must contain the player. `mg.join` asks this, except for a player who joins only to watch.
   */
  groupFor?(player: Player, round: Round): readonly Player[] | JoinRefusal | undefined;
  /**
   * Takes over a join through the round directory, such as a click on a sign. The handler must tell
   * the player of a refusal. If its promise rejects, the caller of the directory gets the error.
   */
  joinEntry?(player: Player, id: string): Promise<EntryResult> | undefined;
}

/**
 * Why a player needs a spawn. More reasons may be added.
 * - `join`: they have joined the round.
 * - `request`: the plugin called `player.spawnIn()` without an index.
 * - `death`: they have left the death screen, and the plugin has not placed them.
 * - `void`: they are falling through the void, which is not allowed to kill them.
 * - `new-life`: a feature such as `lives` is bringing them back into the game.
 */
export type SpawnReason = 'join' | 'request' | 'death' | 'void' | 'new-life';

/**
 * Returns the index of one of the arena's spawns, or a position in the arena's world. The newest
 * chooser is asked first. If every chooser returns undefined, the player gets the next spawn.
 */
export type SpawnChooser = (player: MGPlayer, reason: SpawnReason) => number | Spot | undefined;

/** The extension point where features choose players' spawns. It is `mg.extensions.spawning`. */
export interface SpawnPoint extends ExtensionPoint<SpawnChooser> {
  /** Moves a player to the spawn that the choosers pick for this reason. */
  spawn(player: MGPlayer, reason: SpawnReason): void;
}

/** Adds entries to a plugin's round directory, or changes them. A network adds its other servers. */
export interface RoundSource {
  /** Receives the entries of this server and of older sources, and returns the entries to list. */
  list?(entries: readonly RoundEntry[]): readonly RoundEntry[];
  /** Returns the entry for a group of `size` players, or undefined to ask the next older source. */
  find?(id: string, size: number): RoundEntry | undefined;
}

/**
 * The extension point where features add rounds to the directory. It is `mg.extensions.directory`.
 */
export interface DirectoryPoint extends ExtensionPoint<RoundSource> {
  /** Tells signs and menus that an entry looks different. `timer` means that only its time does. */
  changed(id: string, cause?: 'change' | 'timer'): void;
}

/**
 * The points where features change how one plugin's rounds work. A registration ends when the
 * plugin is unloaded. If an extension throws, the error is logged and the extension is skipped.
 *
 * @example
 * ```ts
 * // Spectators who join start above the middle of the arena.
 * mg.extensions.spawning.register((player, reason) =>
 *   reason === 'join' && player.spectating ? { x: 0, y: 75, z: 0 } : undefined,
 * );
 * ```
 */
export interface PluginExtensionPoints {
  readonly joining: ExtensionPoint<JoinHandler>;
  readonly spawning: SpawnPoint;
  readonly directory: DirectoryPoint;
  /** Returns the point for the replay hooks of one of the plugin's rounds. */
  replayHooks(round: Round): ExtensionPoint<ReplayHooks>;
  /** @internal The `directory` feature asks the join handlers and the sources through these. */
  joinEntry(player: Player, id: string): Promise<EntryResult> | undefined;
  /** @internal */
  listEntries(local: readonly RoundEntry[]): readonly RoundEntry[];
  /** @internal */
  findEntry(id: string, size: number): RoundEntry | undefined;
  /** @internal */
  onDirectoryChange: RoundDirectory['onChange'];
}

/** Returns true if a block must stay as it is. No player and no natural cause can then change it. */
export type BlockGuard = (world: string, position: Position) => boolean;

/** Called after each step of a rollback, with the box in which blocks may have changed. */
export type RestoreListener = (world: string, bounds: Bounds) => void;

/**
 * The points where features change how the whole server works. A registration ends when its feature
 * is removed. If an extension throws, it is skipped, and the error is logged with the feature's name.
 */
export interface EngineExtensionPoints {
  readonly interceptors: ExtensionPoint<PlayerInterceptor>;
  readonly blockGuards: ExtensionPoint<BlockGuard>;
  readonly restoreListeners: ExtensionPoint<RestoreListener>;
  /** Top-level commands. `register` throws if the name is taken. */
  readonly commands: ExtensionPoint<CommandHandler>;
}
