import { createLogger, InvalidArgumentError, messageOf, show, type Logger } from '@arenakit/base';
import { ARENA_FORMAT, type ArenaRecord } from '../arena/arena.js';
import { CommandRegistry, type CommandHandler } from '../commands/registry.js';
import { NEEDED_CAPABILITIES, type PluginConfig } from '../config/keys.js';
import { InvalidLocationError } from '../errors.js';
import { Channel } from '../events/channel.js';
import { Scope, type Cancel } from '../events/scope.js';
import type { Capability, Host, HostWorld } from '../host/host.js';
import type { Player } from '../host/player.js';
import { Belongings } from '../player/belongings.js';
import { Connections } from '../player/connections.js';
import type { Membership } from '../player/membership.js';
import type { MGPlayer } from '../player/mg-player.js';
import { Visibility } from '../player/visibility.js';
import { Rewards } from '../rewards/rewards.js';
import { Claims } from '../rollback/claims.js';
import type { Reservation } from '../round/reservation.js';
import { Interceptors, type Interceptor } from '../rules/interceptors.js';
import { Chores } from '../storage/chores.js';
import { Collection } from '../storage/collection.js';
import type { DocumentFormat } from '../storage/document.js';
import type { Storage } from '../storage/storage.js';
import { Scheduler } from '../time/scheduler.js';
import type { Position } from '../world/position.js';
import type { BlockGuard, Feature, FeatureContext, RestoreWatcher } from './feature.js';
import type { Game } from './game.js';
import { Loader, type LoaderSettings } from './loader.js';
import type { Minigame } from './minigame.js';

interface Settings extends LoaderSettings {
  readonly host: Host;
  readonly storage: Storage;
  readonly sharedStorage: Storage;
  readonly seed: number | string;
  readonly rollbackBudget: number;
}

/** What all the plugins of one engine share. */
export class Services implements FeatureContext {
  readonly host: Host;
  readonly storage: Storage;
  readonly sharedStorage: Storage;
  readonly seed: number | string;
  readonly log: Logger;
  readonly scheduler: Scheduler;
  readonly chores: Chores;
  readonly arenas: Collection<ArenaRecord>;
  readonly belongings: Belongings;
  readonly rewards: Rewards;
  readonly claims: Claims;
  readonly plugins: Loader;
  readonly visibility: Visibility;
  readonly interceptors: Interceptors = new Interceptors(this);
  readonly connections: Connections = new Connections(this);
  readonly channel = new Channel();
  readonly serverChannel = new Channel();
  readonly everyGame: Scope = new Scope(this, this.channel);
  readonly commands = new CommandRegistry();
  readonly games = new Map<string, Game>();
  /** By player id. Nobody is in both, which is what keeps a player to one round. */
  readonly members = new Map<string, Membership>();
  readonly seats = new Map<string, Reservation>();
  /** The names of those that exist. Nothing about them is stored. */
  readonly temporaryWorlds = new Set<string>();
  readonly restoreWatchers: RestoreWatcher[] = [];
  readonly #guards: BlockGuard[] = [];
  readonly #installed = new Map<string, (mg: Minigame) => unknown>();
  readonly #loading: Promise<void>[] = [];
  readonly #warned = new Set<string>();

  constructor({ host, storage, sharedStorage, seed, rollbackBudget, ...forPlugins }: Settings) {
    this.host = host;
    this.storage = storage;
    this.sharedStorage = sharedStorage;
    this.seed = seed;
    this.log = this.logger('arenakit');
    this.scheduler = new Scheduler((error) => this.log.error(messageOf(error), error));
    this.chores = new Chores(this.scheduler, this.log);
    this.arenas = this.collection(ARENA_FORMAT);
    this.visibility = new Visibility(host);
    this.belongings = new Belongings(this);
    this.rewards = new Rewards(this);
    this.claims = new Claims(this, rollbackBudget);
    this.plugins = new Loader(this, forPlugins);
  }

  logger(source: string): Logger {
    return createLogger(source, (entry) => this.host.log(entry));
  }

  collection<T>(format: DocumentFormat<T>): Collection<T> {
    const collection = new Collection(format, this);
    this.#loading.push(collection.loaded);
    return collection;
  }

  /** Resolves when every collection opened so far has been read. */
  async loaded(): Promise<void> {
    await Promise.all(this.#loading);
  }

  install(feature: Feature): (mg: Minigame) => unknown {
    if (typeof feature?.install !== 'function') {
      throw new InvalidArgumentError(`${show(feature)} is not a feature.`);
    }
    const attach = this.#installed.get(feature.name) ?? feature.install(this);
    this.#installed.set(feature.name, attach);
    return attach;
  }

  memberOf(player: Player): MGPlayer | undefined {
    return this.members.get(player.id)?.api;
  }

  isJoining(player: Player): boolean {
    return this.seats.has(player.id);
  }

  onDisconnect(player: Player, cleanup: () => unknown): Cancel {
    return this.connections.onEnd(player, cleanup);
  }

  intercept(interceptor: Interceptor): Cancel {
    return this.interceptors.add(interceptor);
  }

  atEndOfTick(run: () => void): void {
    this.scheduler.atEndOfTick(run);
  }

  addCommand(handler: CommandHandler): Cancel {
    return this.commands.add(handler);
  }

  protect(guard: BlockGuard): void {
    this.#guards.push(guard);
  }

  isProtected(world: string, position: Position): boolean {
    return this.#guards.some((guard) => guard(world, position));
  }

  onRestore(watch: RestoreWatcher): void {
    this.restoreWatchers.push(watch);
  }

  supports(capability: Capability, what: string, log = this.log): boolean {
    if (this.host.capabilities.has(capability)) return true;
    if (!this.#warned.has(what)) {
      log.warn(`${what} has no effect, because the ${this.host.name} host lacks "${capability}".`);
    }
    this.#warned.add(what);
    return false;
  }

  /** Warns about the keys that this host cannot honour. */
  checkConfig(values: PluginConfig, log: Logger): void {
    for (const key of Object.keys(values)) {
      const capability = NEEDED_CAPABILITIES.get(key);
      if (capability) this.supports(capability, `The setting ${key}`, log);
    }
  }

  world(name: string): HostWorld {
    const world = this.host.getWorld(name);
    if (world) return world;
    throw new InvalidLocationError(`World ${show(name)} does not exist on this server.`);
  }

  playerId(player: { readonly id: string } | string): string {
    if (typeof player === 'string') {
      const { host, members } = this;
      if (members.has(player)) return player;
      return (host.getPlayer(player) ?? host.findPlayer(player))?.id ?? player;
    }
    if (typeof player?.id === 'string') return player.id;
    throw new InvalidArgumentError(`Expected a player, a name or an id, but got ${show(player)}.`);
  }
}
