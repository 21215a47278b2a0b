import { idOf, InvalidArgumentError, show, type Cancel, type Logger } from '@arenakit/base';
import type { ArenaCopies } from '../arena/copies.js';
import type { ArenaFactory } from '../arena/factory.js';
import type { ArenaRegistry } from '../arena/registry.js';
import { defineTemplate } from '../arena/template.js';
import type { ConfigFile } from '../config/config-file.js';
import type { ConfigLayers } from '../config/config-layers.js';
import type { ConfigManager } from '../config/manager.js';
import type { ReloadResult } from '../config/owner-config.js';
import type { Arena } from '../contracts/arena.js';
import type { Locales } from '../contracts/catalogue.js';
import { UnsupportedError } from '../contracts/errors.js';
import type { GameTypes } from '../contracts/game-types.js';
import type { Host, KnownPlayer } from '../contracts/host/host.js';
import type { Player } from '../contracts/host/player.js';
import type { ItemInput } from '../contracts/world/item.js';
import type { Location, Spot } from '../contracts/world/position.js';
import type { Schematic } from '../contracts/world/schematic.js';
import type { World } from '../contracts/world/world.js';
import type { Channel } from '../kernel/channel.js';
import type { Worlds } from '../kernel/worlds.js';
import type { Rewards } from '../recovery/rewards/rewards.js';
import type { CustomEvents, EventName, Listener } from './events.js';
import type { PluginExtensionPoints } from './extension-points.js';
import type { Feature, FeatureApi } from './feature.js';
import type { JoinOptions, JoinResult } from './join.js';
import type { Locale } from './locale.js';
import type { MGPlayer } from './mg-player.js';
import type { Plugin } from './plugin.js';
import type { Round } from './round.js';
import type { ChildScope, Priority, Scope } from './scope.js';
import type { StageRule } from './stage-definition.js';

const nameOf = (arena: Arena | string): string =>
  typeof arena === 'object' && arena !== null ? arena.id : arena;

interface HasRound {
  readonly api: Round;
}

/** The parts of a loaded plugin that `Minigame` reads and changes. */
export interface MinigameBackend {
  readonly id: string;
  readonly name: string;
  readonly definition: Plugin;
  readonly log: Logger;
  readonly channel: Channel;
  readonly scope: Scope;
  readonly config: ConfigLayers;
  readonly locale: Locale;
  readonly arenas: ArenaRegistry;
  readonly copies: ArenaCopies;
  readonly extensions: PluginExtensionPoints & {
    /** Adds a player to a round, together with the group that a `JoinHandler` names. */
    joinWithGroup(round: Round, player: Player, options?: JoinOptions): Promise<JoinResult>;
  };
  readonly features: { use(feature: Feature): unknown; find(name: string): unknown };
  readonly rounds: {
    readonly byId: ReadonlyMap<string, HasRound>;
    create(arena: string): HasRound;
    createCopy(arena: string): HasRound;
    addStageRule(rule: StageRule): Cancel;
    membershipOf(player: Player | string): { readonly api: MGPlayer } | undefined;
  };
  readonly server: { readonly host: Host; readonly worlds: Worlds; readonly rewards: Rewards };
  reloadFiles(): Promise<ReloadResult>;
  assertLoaded(): void;
}

/** A plugin's own arenas, rounds and listeners. All of it ends when the plugin is unloaded. */
export class Minigame<out G extends GameTypes = GameTypes> {
  readonly name: string;
  /** Its name in lower case, as in permission nodes. */
  readonly id: string;
  readonly #plugin: MinigameBackend;

  /** @internal */
  constructor(plugin: MinigameBackend) {
    this.name = plugin.name;
    this.id = plugin.id;
    this.#plugin = plugin;
  }

  get version(): string | undefined {
    return this.#plugin.definition.version;
  }

  get config(): ConfigManager {
    return this.#plugin.config.manager;
  }

  /** The plugin's own, as its owner has set them. Frozen: read it again after `config:updated`. */
  get settings(): G['settings'] {
    return this.#plugin.config.owner.layer.settings;
  }

  get configFile(): ConfigFile {
    return this.#plugin.config.file;
  }

  get locale(): Locale<G> {
    return this.#plugin.locale as Locale<G>;
  }

  /** The catalogues that the plugin was defined with. */
  get locales(): Locales {
    return this.#plugin.definition.locales ?? {};
  }

  get log(): Logger {
    return this.#plugin.log;
  }

  /** The points where features change how this plugin's rounds work. */
  get extensions(): PluginExtensionPoints {
    return this.#plugin.extensions;
  }

  get lobby(): FeatureApi<'lobby'> {
    const api = this.#plugin.features.find('lobby');
    if (api) return api as FeatureApi<'lobby'>;
    throw new UnsupportedError('The lobby feature is not installed. Call mg.use(lobby) first.');
  }

  get arenas(): readonly Arena[] {
    return this.#plugin.arenas.all.map(({ arena }) => arena);
  }

  /** Copies included. */
  get rounds(): readonly Round<G>[] {
    return Array.from(this.#plugin.rounds.byId.values(), (round) => round.api as Round<G>);
  }

  /** Whether this host has the temporary worlds that `createCopy` and `defineTemplate` need. */
  get supportsCopies(): boolean {
    return this.#plugin.server.host.temporaryWorlds !== undefined;
  }

  /** Reads the owner's config and locales again. If either has a fault, nothing changes. */
  reloadFiles(): Promise<ReloadResult> {
    return this.#plugin.reloadFiles();
  }

  /** An arena that is stored, with every edit. Names ignore case. */
  createArena(name: string, spawn: Location, corner1?: Spot, corner2?: Spot): ArenaFactory {
    return this.#plugin.arenas.create(name, spawn, corner1, corner2);
  }

  /** An arena that lives in code: made anew at each load, and overridden by a stored edit. */
  defineArena(name: string, spawn: Location, corner1?: Spot, corner2?: Spot): ArenaFactory {
    return this.#plugin.arenas.define([name, spawn, corner1, corner2]);
  }

  /**
   * Like `defineArena`, for a schematic, which gets a temporary world of its own. Positions count from
   * its lowest corner, and the bounds are its box with 8 blocks of headroom.
   */
  defineTemplate(name: string, schematic: Schematic, spawn: Spot): ArenaFactory {
    return defineTemplate(this.#plugin, name, schematic, spawn);
  }

  /** Edits made through it are stored, even for an arena that was defined in code. */
  getArenaFactory(arena: Arena | string): ArenaFactory {
    return this.#plugin.arenas.edit(nameOf(arena));
  }

  getArena(name: string): Arena | undefined {
    return this.#plugin.arenas.find(name)?.arena;
  }

  /** Like `getArena`, but throws a `NoSuchArenaError` that suggests the nearest name. */
  requireArena(name: string): Arena {
    return this.#plugin.arenas.require(name).arena;
  }

  /** What applies in an arena: its round's config, or what a new round would have. */
  getArenaConfig(arena: Arena | string): Pick<ConfigManager, 'get'> {
    const round = this.getRound(arena);
    if (round) return round.config;
    const { record } = this.#plugin.arenas.require(nameOf(arena));
    return { get: (key) => this.#plugin.config.valueInArena(record, key) };
  }

  /** Also ends and destroys its round and its copies, and clears its signs. */
  deleteArena(arena: Arena | string): void {
    this.#plugin.arenas.delete(nameOf(arena));
  }

  /** An arena has one round at most. It begins in `resetting` if the arena is still being restored. */
  createRound(arena: Arena | string): Round<G> {
    return this.#plugin.rounds.create(nameOf(arena)).api as Round<G>;
  }

  /**
   * A round in a temporary world that looks as the arena does when idle. It is destroyed after one
   * play, or once it has emptied while waiting.
   */
  createCopy(arena: Arena | string): Round<G> {
    return this.#plugin.rounds.createCopy(nameOf(arena)).api as Round<G>;
  }

  getRound(arena: Arena | string): Round<G> | undefined {
    return this.#plugin.rounds.byId.get(idOf(nameOf(arena)))?.api as Round<G> | undefined;
  }

  /** Joins as a sign does: creates the round if need be, brings their party, and tells of a refusal. */
  async join(player: Player, arena: Arena | string, options?: JoinOptions): Promise<JoinResult<G>> {
    const round = this.getRound(arena) ?? this.createRound(arena);
    const result = await this.#plugin.extensions.joinWithGroup(round, player, options);
    if (!result.ok) this.#plugin.locale.send(player, `arenakit.join.${result.reason}`);
    return result as JoinResult<G>;
  }

  /** Their membership of one of this plugin's rounds. Takes a player, a name or an id. */
  getMGPlayer(player: Player | string): MGPlayer<G> | undefined {
    return this.#plugin.rounds.membershipOf(player)?.api as MGPlayer<G> | undefined;
  }

  /** Someone online, by name or id. */
  getPlayer(nameOrId: string): Player | undefined {
    return this.#plugin.server.host.getPlayer(nameOrId);
  }

  /** Items to keep, for someone in a round or not, online or not. See `MGPlayer.reward`. */
  reward(player: KnownPlayer, ...items: readonly ItemInput[]): void {
    this.#plugin.assertLoaded();
    if (typeof player?.id !== 'string' || typeof player.name !== 'string') {
      throw new InvalidArgumentError(`reward takes a player, not ${show(player)}.`);
    }
    this.#plugin.server.rewards.grant(player, items);
  }

  /** For building maps. During play, change blocks through `round.world`. */
  world(name: string): World {
    return this.#plugin.server.worlds.require(name);
  }

  /** An empty world, or the one that has this name already. */
  createWorld(name: string): World {
    const { host } = this.#plugin.server;
    if (host.capabilities.has('create-world')) return host.createWorld(name);
    throw new UnsupportedError(`The ${host.name} host lacks "create-world".`);
  }

  on<N extends EventName>(name: N, listener: Listener<G, N>, priority?: Priority): Cancel {
    return this.#scope.on(name, listener, priority);
  }

  once<N extends EventName>(name: N, listener: Listener<G, N>, priority?: Priority): Cancel {
    return this.#scope.once(name, listener, priority);
  }

  /** Raises one of the plugin's own events. Other plugins do not hear it. */
  emit<N extends keyof CustomEvents>(name: N, payload: CustomEvents[N]): void {
    this.#plugin.channel.emit(name, payload);
  }

  /**
   * Runs each time that a round enters a stage, with a scope that ends when it leaves. A built-in
   * name stands for its whole phase.
   */
  during(stage: G['stage'], enter: (round: Round<G>, stage: Scope<G>) => unknown): Cancel {
    return this.#plugin.rounds.addStageRule({ stage, enter: enter as StageRule['enter'] });
  }

  delay(seconds: number, run: () => unknown): Cancel {
    return this.#scope.delay(seconds, run);
  }

  repeat(seconds: number, run: () => unknown): Cancel {
    return this.#scope.repeat(seconds, run);
  }

  /** Runs when the plugin is unloaded, after its rounds have ended. */
  onClose(cleanup: () => unknown): Cancel {
    return this.#scope.onClose(cleanup);
  }

  /** For a part of the plugin that may end before the whole does. */
  createScope(): ChildScope<G> {
    return this.#scope.child();
  }

  /** Installs a feature for this plugin, if it is not yet, and returns its API. */
  use<Api>(feature: Feature<Api>): Api {
    return this.#plugin.features.use(feature) as Api;
  }

  get #scope(): Scope<G> {
    this.#plugin.assertLoaded();
    return this.#plugin.scope;
  }
}
