import { idOf, InvalidArgumentError, show, type Cancel, type Logger } from '@arenakit/base';
import { isText, type Text } from '@arenakit/text';
import type { ArenaCopies } from '../arena/copies.js';
import type { ArenaFactory } from '../arena/factory.js';
import type { ArenaRegistry } from '../arena/registry.js';
import type { CreateTemplateOptions, StoredTemplates } from '../arena/stored-templates.js';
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
import { plainReason } from '../contracts/host/login.js';
import type { Player } from '../contracts/host/player.js';
import type { GameMap } from '../contracts/world/game-map.js';
import type { ItemInput } from '../contracts/world/item.js';
import type { Location, Spot } from '../contracts/world/position.js';
import type { Schematic } from '../contracts/world/schematic.js';
import type { World } from '../contracts/world/world.js';
import type { CapabilityChecker } from '../kernel/capabilities.js';
import type { Channel } from '../kernel/channel.js';
import type { Worlds } from '../kernel/worlds.js';
import type { Rewards } from '../recovery/rewards/rewards.js';
import type { CustomEvents, EventName, Listener } from './events.js';
import type { PluginExtensionPoints } from './extension-points.js';
import type { Feature, FeatureApi, WithGameTypes } from './feature.js';
import type { JoinOptions, JoinResult } from './join.js';
import type { Locale } from './locale.js';
import type { MGPlayer } from './mg-player.js';
import type { Plugin } from './plugin.js';
import type { Round } from './round.js';
import type { ChildScope, Priority, Scope } from './scope.js';
import type { StageRule } from './stage-definition.js';

const KICKED = 'You were kicked from the server.';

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
  readonly templates: StoredTemplates;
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
  readonly server: {
    readonly host: Host;
    readonly worlds: Worlds;
    readonly rewards: Rewards;
    readonly capabilities: CapabilityChecker;
  };
  reloadFiles(): Promise<ReloadResult>;
  assertLoaded(): void;
}

/**
 * A plugin's access to its own arenas, rounds and events. `setup` receives it, usually as `mg`.
 * Everything that is set up through it ends when the plugin is unloaded.
 *
 * @example
 * ```ts
 * mg.defineArena('pit', { world: 'world', x: 0, y: 65, z: 0 });
 * mg.on('round:started', ({ round }) => {
 *   for (const player of round.alivePlayers) player.give('iron_shovel');
 * });
 * ```
 */
export class Minigame<out G extends GameTypes = GameTypes> {
  readonly name: string;
  /** The plugin's name in lower case, as it appears in permission nodes. */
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

  /**
   * The plugin's own settings, with the owner's values. The object is frozen, so read it again
   * after `config:updated`.
   */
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

  /** The plugin's rounds, including the rounds in copies of arenas. */
  get rounds(): readonly Round<G>[] {
    return Array.from(this.#plugin.rounds.byId.values(), (round) => round.api as Round<G>);
  }

  /** Whether this host has the temporary worlds that `createCopy` and `defineTemplate` need. */
  get supportsCopies(): boolean {
    return this.#plugin.server.host.temporaryWorlds !== undefined;
  }

  /** Reads the owner's config and locales again. If either has an error, nothing changes. */
  reloadFiles(): Promise<ReloadResult> {
    return this.#plugin.reloadFiles();
  }

  /**
   * Creates an arena and stores it. Every later edit is stored too. The case of a name is ignored.
   */
  createArena(name: string, spawn: Location, corner1?: Spot, corner2?: Spot): ArenaFactory {
    return this.#plugin.arenas.create(name, spawn, corner1, corner2);
  }

  /**
   * Defines an arena in code. It is not stored, so define it each time that the plugin loads. If an
   * edit of the arena is stored, the stored version is used instead.
   *
   * @example
   * ```ts
   * const spawn = { world: 'world', x: 0, y: 65, z: 0 };
   * mg.defineArena('pit', spawn, { x: -10, y: 60, z: -10 }, { x: 10, y: 80, z: 10 })
   *   .addSpawn({ x: 5, y: 65, z: 5 })
   *   .setDisplayName('The Pit');
   * ```
   */
  defineArena(name: string, spawn: Location, corner1?: Spot, corner2?: Spot): ArenaFactory {
    return this.#plugin.arenas.define([name, spawn, corner1, corner2]);
  }

  /**
   * Works like `defineArena`, but builds the arena from a schematic in its own temporary world.
   * Positions count from the schematic's lowest corner. The bounds are the schematic's box, and 8
   * more blocks above it.
   */
  defineTemplate(name: string, schematic: Schematic, spawn: Spot): ArenaFactory;
  /**
   * Works like `defineArena`, but builds the arena from a map in its own temporary world. The map
   * keeps its coordinates. The bounds are the map's, and 8 more blocks above them.
   */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- The first is that of 0.1.0.
  defineTemplate(name: string, map: GameMap | Schematic, spawn: Spot): ArenaFactory;
  defineTemplate(name: string, source: GameMap | Schematic, spawn: Spot): ArenaFactory {
    return defineTemplate(this.#plugin, name, source, spawn);
  }

  /**
   * Works like `defineTemplate`, but stores the arena and the map's blocks, so both are there after
   * a restart. The game keeps running meanwhile. `deleteArena` deletes the blocks too.
   *
   * @example
   * ```ts
   * import { loadMap } from 'arenakit/files';
   *
   * if (!mg.getArena('castle')) {
   *   await mg.createTemplate('castle', await loadMap('castle.zip'), { x: 0.5, y: 65, z: 0.5 });
   * }
   * ```
   */
  createTemplate(
    name: string,
    map: GameMap,
    spawn: Spot,
    options?: CreateTemplateOptions,
  ): Promise<ArenaFactory> {
    return this.#plugin.templates.create(name, map, spawn, options);
  }

  /**
   * Returns a factory that edits an arena. Its edits are stored, even if the arena was defined in
   * code.
   */
  getArenaFactory(arena: Arena | string): ArenaFactory {
    return this.#plugin.arenas.edit(nameOf(arena));
  }

  getArena(name: string): Arena | undefined {
    return this.#plugin.arenas.find(name)?.arena;
  }

  /** Works like `getArena`, but throws a `NoSuchArenaError` that suggests the nearest name. */
  requireArena(name: string): Arena {
    return this.#plugin.arenas.require(name).arena;
  }

  /**
   * Returns the config of the arena's round. If there is no round, it returns the config that a new
   * one would have.
   */
  getArenaConfig(arena: Arena | string): Pick<ConfigManager, 'get'> {
    const round = this.getRound(arena);
    if (round) return round.config;
    const { record } = this.#plugin.arenas.require(nameOf(arena));
    return { get: (key) => this.#plugin.config.valueInArena(record, key) };
  }

  /**
   * Deletes an arena. This also ends and destroys its round and its copies, and clears its signs.
   */
  deleteArena(arena: Arena | string): void {
    this.#plugin.arenas.delete(nameOf(arena));
  }

  /**
   * Creates the round of an arena. An arena has at most one round. The round begins in `resetting`
   * if the arena is still being restored.
   */
  createRound(arena: Arena | string): Round<G> {
    return this.#plugin.rounds.create(nameOf(arena)).api as Round<G>;
  }

  /**
   * Creates a round in a temporary copy of the arena, as the arena is between plays. The round is
   * destroyed after one play, or when its last player leaves while it is waiting.
   */
  createCopy(arena: Arena | string): Round<G> {
    return this.#plugin.rounds.createCopy(nameOf(arena)).api as Round<G>;
  }

  getRound(arena: Arena | string): Round<G> | undefined {
    return this.#plugin.rounds.byId.get(idOf(nameOf(arena)))?.api as Round<G> | undefined;
  }

  /**
   * Joins a player to an arena's round, as a lobby sign does. It creates the round if necessary,
   * and brings the player's party. If the join is refused, the player is told why.
   *
   * @example
   * ```ts
   * const result = await mg.join(visitor, 'pit');
   * if (result.ok) result.player.give('bread');
   * else mg.log.info(`${visitor.name} could not join: ${result.reason}`);
   * ```
   */
  async join(player: Player, arena: Arena | string, options?: JoinOptions): Promise<JoinResult<G>> {
    const round = this.getRound(arena) ?? this.createRound(arena);
    const result = await this.#plugin.extensions.joinWithGroup(round, player, options);
    if (!result.ok) this.#plugin.locale.send(player, `arenakit.join.${result.reason}`);
    return result as JoinResult<G>;
  }

  /**
   * Returns the `MGPlayer` of a player who is in one of this plugin's rounds. Takes a player, a
   * name or an id.
   */
  getMGPlayer(player: Player | string): MGPlayer<G> | undefined {
    return this.#plugin.rounds.membershipOf(player)?.api as MGPlayer<G> | undefined;
  }

  /** Returns an online player by name or id. */
  getPlayer(nameOrId: string): Player | undefined {
    return this.#plugin.server.host.getPlayer(nameOrId);
  }

  /**
   * Disconnects a player, and shows them the reason as plain text. They leave their round, and get
   * their belongings back. It happens when the running action has finished, so the player is still
   * online when this returns. Nothing happens to a player who is offline.
   *
   * @example
   * ```ts
   * mg.on('player:died', ({ player }) => mg.kick(player, 'You had only one life.'));
   * ```
   */
  kick(player: KnownPlayer, reason: string | Text = KICKED): void {
    this.#plugin.assertLoaded();
    if (typeof player?.id !== 'string') {
      throw new InvalidArgumentError(`kick takes a player, not ${show(player)}.`);
    }
    if (typeof reason !== 'string' && !isText(reason)) {
      throw new InvalidArgumentError(`The reason for a kick is a text, not ${show(reason)}.`);
    }
    const { host, capabilities } = this.#plugin.server;
    const online = host.getPlayer(player.id);
    if (capabilities.supports('kick', 'mg.kick', this.log) && online?.id === player.id) {
      host.kick?.(online, plainReason(reason) || KICKED);
    }
  }

  /**
   * Gives items that the player keeps. The player need not be online or in a round. See
   * `MGPlayer.reward`.
   */
  reward(player: KnownPlayer, ...items: readonly ItemInput[]): void {
    this.#plugin.assertLoaded();
    if (typeof player?.id !== 'string' || typeof player.name !== 'string') {
      throw new InvalidArgumentError(`reward takes a player, not ${show(player)}.`);
    }
    this.#plugin.server.rewards.grant(player, items);
  }

  /**
   * Returns a world, for building maps. During a play, change blocks through `round.world` instead.
   */
  world(name: string): World {
    return this.#plugin.server.worlds.require(name);
  }

  /** Creates an empty world, or returns the existing world with this name. */
  createWorld(name: string): World {
    const { host } = this.#plugin.server;
    if (host.capabilities.has('create-world')) return host.createWorld(name);
    throw new UnsupportedError(`The ${host.name} host lacks "create-world".`);
  }

  /** Listens to an event of this plugin or of any of its rounds, until the plugin is unloaded. */
  on<N extends EventName>(name: N, listener: Listener<G, N>, priority?: Priority): Cancel {
    return this.#scope.on(name, listener, priority);
  }

  once<N extends EventName>(name: N, listener: Listener<G, N>, priority?: Priority): Cancel {
    return this.#scope.once(name, listener, priority);
  }

  /** Emits one of the plugin's own events. Other plugins do not receive it. */
  emit<N extends keyof CustomEvents>(name: N, payload: CustomEvents[N]): void {
    this.#plugin.channel.emit(name, payload);
  }

  /**
   * Calls `enter` each time that a round enters a stage. It receives a scope that ends when the
   * round leaves the stage. The name of a built-in stage covers every stage of that phase.
   *
   * @example
   * ```ts
   * mg.during('playing', (round, stage) => {
   *   // Both the listener and the repeat end with the stage.
   *   stage.on('player:died', ({ player }) => player.spawnIn());
   *   stage.repeat(30, () => {
   *     for (const player of round.alivePlayers) player.give('arrow');
   *   });
   * });
   * ```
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

  /** Runs `cleanup` when the plugin is unloaded, after its rounds have ended. */
  onClose(cleanup: () => unknown): Cancel {
    return this.#scope.onClose(cleanup);
  }

  /**
   * Creates a scope that you can close early. Use it for a part of the plugin that may end before
   * the rest.
   */
  createScope(): ChildScope<G> {
    return this.#scope.child();
  }

  /**
   * Installs a feature for this plugin, unless it is already installed, and returns the feature's
   * API.
   *
   * @example
   * ```ts
   * import { directory } from 'arenakit/core';
   *
   * for (const entry of mg.use(directory).list()) mg.log.info(`${entry.name}: ${entry.phase}`);
   * ```
   */
  use<Api extends WithGameTypes>(feature: Feature<Api>): Api & WithGameTypes<G>;
  /** Returns a feature's API, and installs the feature first if that is needed. */
  use<Api>(feature: Feature<Api>): Api;
  use<Api>(feature: Feature<Api>): Api {
    return this.#plugin.features.use(feature) as Api;
  }

  get #scope(): Scope<G> {
    this.#plugin.assertLoaded();
    return this.#plugin.scope;
  }
}
