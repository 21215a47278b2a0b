import type { Cancel, Logger } from '@arenakit/base';
import type { GameTypes } from '../contracts/game-types.js';
import type { Capability, Host } from '../contracts/host/host.js';
import type { ItemDeed } from '../contracts/host/item-use.js';
import type { HostPlayer, Player } from '../contracts/host/player.js';
import type { Storage } from '../contracts/storage.js';
import type { BackgroundTasks } from '../kernel/background-tasks.js';
import type { DocumentCollection } from '../kernel/document-collection.js';
import type { DocumentFormat } from '../kernel/document.js';
import type { Scheduler } from '../kernel/scheduler.js';
import type { Visibility } from '../kernel/visibility.js';
import type { EngineExtensionPoints } from './extension-points.js';
import type { MGPlayer } from './mg-player.js';
import type { Minigame } from './minigame.js';
import type { PluginControl } from './plugin-control.js';
import type { Scope } from './scope.js';

/** The engine as one feature sees it. Everything that is set up here ends with the feature. */
export interface FeatureContext {
  readonly host: Host;
  readonly log: Logger;
  /** The engine's seed, for randomness outside any round. */
  readonly seed: number | string;
  /** Listens to the events of every plugin, including plugins that are loaded later. */
  readonly everyGame: Pick<Scope, 'on'>;
  readonly extensions: EngineExtensionPoints;
  /** @internal The storage of this server alone. */
  readonly storage: Storage;
  /** @internal The storage for plugins' data. Other servers may write to it too. */
  readonly sharedStorage: Storage;
  /** @internal Work in the background, which `engine.settle` and `engine.stop` wait for. */
  readonly tasks: Pick<BackgroundTasks, 'track' | 'retry'>;
  /** @internal Counts in ticks. The feature must cancel its own tasks. */
  readonly scheduler: Pick<Scheduler, 'now' | 'after' | 'every'>;
  /** @internal */
  readonly visibility: Visibility;
  /** @internal */
  readonly plugins: PluginControl;
  /**
   * Opens a collection of documents in this server's storage. A plugin does not finish loading until
   * the collection has been read. Throws if the collection is already open.
   */
  collection<T>(format: DocumentFormat<T>): DocumentCollection<T>;
  /** Returns the player's membership of a round of any plugin. */
  memberOf(player: Player): MGPlayer | undefined;
  /** @internal Tells the interceptors about a use of the held item. Returns false if one refuses. */
  mayUseHeldItem(player: HostPlayer, deed: ItemDeed): boolean;
  /** Returns true while the player's belongings are being saved. Do not give or take items then. */
  isJoining(player: Player): boolean;
  /**
   * Runs `cleanup` when the player disconnects, or at once if they are offline. The returned function
   * runs it early.
   */
  onDisconnect(player: Player, cleanup: () => unknown): Cancel;
  /** Runs `cleanup` when the feature is removed. The returned function runs it early. */
  onClose(cleanup: () => unknown): Cancel;
  atEndOfTick(run: () => void): void;
  /** Returns whether the host has a capability. If not, warns once that `what` has no effect. */
  supports(capability: Capability, what: string): boolean;
}

/**
 * An optional part of a game. A plugin installs one with `mg.use`. A server installs one for every
 * plugin with `createEngine({ features })`.
 *
 * @example
 * ```ts
 * import type { Feature } from 'arenakit';
 *
 * const joins: Feature<{ readonly count: number }> = {
 *   name: 'joins',
 *   install: () => (mg) => {
 *     const api = { count: 0 };
 *     mg.on('player:joined', () => api.count++);
 *     return api;
 *   },
 * };
 *
 * mg.log.info(`${mg.use(joins).count} players have joined.`);
 * ```
 */
export interface Feature<Api = unknown> {
  /** One plugin has one feature of each name. Another plugin may use the name for something else. */
  readonly name: string;
  /**
   * By default, a feature is removed when the last plugin that uses it is unloaded. A shared feature
   * stays until the engine stops, and all shared features with one name are the same feature. The
   * SDK's own features are shared.
   */
  readonly shared?: boolean;
  /**
   * Runs once, when the first plugin uses the feature. It returns a function, which runs once for
   * each plugin and returns the feature's API.
   */
  install(engine: FeatureContext): (mg: Minigame) => Api;
}

/**
 * A feature's API may declare this member to learn the plugin's types. `mg.use` fills it in, and
 * the API's methods read it as `this['gameTypes']`. It is only a type, and never has a value.
 */
export interface WithGameTypes<G extends GameTypes = GameTypes> {
  readonly gameTypes?: G;
}

/**
 * The APIs that have a property on `Minigame`, by feature name. A feature adds its API by
 * declaration merging.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface FeatureApis {}

export type FeatureApi<Name> = Name extends keyof FeatureApis ? FeatureApis[Name] : never;
