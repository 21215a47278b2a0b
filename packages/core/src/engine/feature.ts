import type { Logger } from '@arenakit/base';
import type { CommandHandler } from '../commands/registry.js';
import type { Cancel, Scope } from '../events/scope.js';
import type { Capability, Host } from '../host/host.js';
import type { Player } from '../host/player.js';
import type { MGPlayer } from '../player/mg-player.js';
import type { Visibility } from '../player/visibility.js';
import type { Interceptor } from '../rules/interceptors.js';
import type { Chores } from '../storage/chores.js';
import type { Collection } from '../storage/collection.js';
import type { DocumentFormat } from '../storage/document.js';
import type { Storage } from '../storage/storage.js';
import type { Scheduler } from '../time/scheduler.js';
import type { Bounds } from '../world/bounds.js';
import type { Position } from '../world/position.js';
import type { Minigame } from './minigame.js';
import type { PluginControl } from './plugin-control.js';

/** Whether a block must stay as it is, whoever or whatever tries to change it. */
export type BlockGuard = (world: string, position: Position) => boolean;

export type RestoreWatcher = (world: string, bounds: Bounds) => void;

/** What the engine offers to features. What is set up here lasts as long as the engine. */
export interface FeatureContext {
  readonly host: Host;
  readonly log: Logger;
  /** The engine's, for randomness outside any round. */
  readonly seed: number | string;
  /** Hears the events of every plugin, whenever that is loaded. */
  readonly everyGame: Pick<Scope, 'on'>;
  /** @internal This server's own. */
  readonly storage: Storage;
  /** @internal For plugins' data. Other servers may be writing to it too. */
  readonly sharedStorage: Storage;
  /** @internal Work in the background, which `engine.settle` and `engine.stop` wait for. */
  readonly chores: Pick<Chores, 'track' | 'insist'>;
  /** @internal Opens documents in this server's storage. The engine waits for them before it runs `setup`. */
  collection<T>(format: DocumentFormat<T>): Collection<T>;
  /** @internal In ticks. A task costs nothing until it is due, and is the feature's to cancel. */
  readonly scheduler: Pick<Scheduler, 'now' | 'after' | 'every'>;
  /** @internal */
  readonly visibility: Visibility;
  /** @internal */
  readonly plugins: PluginControl;
  /** Their membership of any plugin's round. */
  memberOf(player: Player): MGPlayer | undefined;
  /** True while their belongings are being saved. Nothing should be given to them or taken. */
  isJoining(player: Player): boolean;
  /** Runs when they disconnect, or at once if they have. The returned function runs it early. */
  onDisconnect(player: Player, cleanup: () => unknown): Cancel;
  /** @internal */
  intercept(interceptor: Interceptor): Cancel;
  atEndOfTick(run: () => void): void;
  /** @internal Throws if the name is taken. */
  addCommand(handler: CommandHandler): Cancel;
  /** @internal */
  protect(guard: BlockGuard): void;
  /** @internal Called after each slice of a rollback, with the box in which blocks may have changed. */
  onRestore(watch: RestoreWatcher): void;
  /** Whether the host can do this. If not, warns once that `what` has no effect. */
  supports(capability: Capability, what: string): boolean;
}

/** An optional part of the SDK, installed on the whole engine or on one minigame with `mg.use`. */
export interface Feature<Api = unknown> {
  /** Features with one name are the same feature. */
  readonly name: string;
  readonly shared?: boolean;
  /** Runs once per engine. What it returns runs once per minigame, and gives the feature's API. */
  install(engine: FeatureContext): (mg: Minigame) => Api;
}

/** The APIs that have a property on `Minigame`, by feature. Each feature merges its own in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface FeatureApis {}

export type FeatureApi<Name> = Name extends keyof FeatureApis ? FeatureApis[Name] : never;
