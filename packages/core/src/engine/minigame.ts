import { idOf, InvalidArgumentError, show, type Logger } from '@arenakit/base';
import type { Arena } from '../arena/arena.js';
import type { ArenaFactory } from '../arena/factory.js';
import { defineTemplate } from '../arena/template.js';
import type { ConfigFile } from '../config/config-file.js';
import type { ConfigManager } from '../config/manager.js';
import type { ReloadResult } from '../config/owner.js';
import { UnsupportedError } from '../errors.js';
import type { CustomEvents, EventName, Listener } from '../events/events.js';
import type { Cancel, ChildScope, Priority, Scope } from '../events/scope.js';
import type { KnownPlayer } from '../host/host.js';
import type { Player } from '../host/player.js';
import type { Locales } from '../messages/catalogue.js';
import type { Locale } from '../messages/locale.js';
import type { MGPlayer } from '../player/mg-player.js';
import type { JoinOptions, JoinRefusal, JoinResult } from '../round/join.js';
import type { Round } from '../round/round.js';
import type { StageRule } from '../round/stage-scopes.js';
import type { ItemInput } from '../world/item.js';
import type { Location, Spot } from '../world/position.js';
import type { Schematic } from '../world/schematic.js';
import type { World } from '../world/world.js';
import type { Feature, FeatureApi } from './feature.js';
import type { Game } from './game.js';
import type { GameTypes } from './plugin.js';

const nameOf = (arena: Arena | string): string =>
  typeof arena === 'object' && arena !== null ? arena.id : arena;

/** A plugin's own arenas, rounds and listeners. All of it ends when the plugin is unloaded. */
export class Minigame<out G extends GameTypes = GameTypes> {
  readonly name: string;
  /** Its name in lower case, as in permission nodes. */
  readonly id: string;
  /** @internal Who joins with this player, themselves included. The queue sets it, for parties. */
  companyFor:
    ((player: Player, round: Round) => readonly Player[] | JoinRefusal | undefined) | undefined;
  readonly #game: Game;

  /** @internal */
  constructor(game: Game) {
    this.name = game.name;
    this.id = game.id;
    this.#game = game;
  }

  get version(): string | undefined {
    return this.#game.plugin.version;
  }

  get config(): ConfigManager {
    return this.#game.config;
  }

  /** The plugin's own, as its owner has set them. Frozen: read it again after `config:updated`. */
  get settings(): G['settings'] {
    return this.#game.owner.layer.settings;
  }

  get configFile(): ConfigFile {
    return this.#game.configFile;
  }

  get locale(): Locale<G> {
    return this.#game.locale as Locale<G>;
  }

  /** The catalogues that the plugin was defined with. */
  get locales(): Locales {
    return this.#game.plugin.locales ?? {};
  }

  get log(): Logger {
    return this.#game.log;
  }

  get lobby(): FeatureApi<'lobby'> {
    const api = this.#game.features.get('lobby');
    if (api) return api as FeatureApi<'lobby'>;
    throw new UnsupportedError('The lobby feature is not installed. Call mg.use(lobby) first.');
  }

  get arenas(): readonly Arena[] {
    return this.#game.arenas.all.map(({ arena }) => arena);
  }

  /** Copies included. */
  get rounds(): readonly Round<G>[] {
    return Array.from(this.#game.rounds.values(), (round) => round.api as Round<G>);
  }

  /** Whether this host has the temporary worlds that `createCopy` and `defineTemplate` need. */
  get supportsCopies(): boolean {
    return this.#game.services.host.temporaryWorlds !== undefined;
  }

  /** Reads the owner's config and locales again. If either has a fault, nothing changes. */
  reloadFiles(): Promise<ReloadResult> {
    return this.#game.reloadFiles();
  }

  /** An arena that is stored, with every edit. Names ignore case. */
  createArena(name: string, spawn: Location, corner1?: Spot, corner2?: Spot): ArenaFactory {
    return this.#game.arenas.create(name, spawn, corner1, corner2);
  }

  /** An arena that lives in code: made anew at each load, and overridden by a stored edit. */
  defineArena(name: string, spawn: Location, corner1?: Spot, corner2?: Spot): ArenaFactory {
    return this.#game.arenas.define([name, spawn, corner1, corner2]);
  }

  /**
   * Like `defineArena`, for a schematic, which gets a temporary world of its own. Positions count from
   * its lowest corner, and the bounds are its box with 8 blocks of headroom.
   */
  defineTemplate(name: string, schematic: Schematic, spawn: Spot): ArenaFactory {
    return defineTemplate(this.#game, name, schematic, spawn);
  }

  /** Edits made through it are stored, even for an arena that was defined in code. */
  getArenaFactory(arena: Arena | string): ArenaFactory {
    return this.#game.arenas.edit(nameOf(arena));
  }

  getArena(name: string): Arena | undefined {
    return this.#game.arenas.find(name)?.arena;
  }

  /** Like `getArena`, but throws a `NoSuchArenaError` that suggests the nearest name. */
  requireArena(name: string): Arena {
    return this.#game.arenas.require(name).arena;
  }

  /** What applies in an arena: its round's config, or what a new round would have. */
  getArenaConfig(arena: Arena | string): Pick<ConfigManager, 'get'> {
    const round = this.getRound(arena);
    if (round) return round.config;
    const { record } = this.#game.arenas.require(nameOf(arena));
    return { get: (key) => this.#game.configIn(record, key) };
  }

  /** Also ends and destroys its round and its copies, and clears its signs. */
  deleteArena(arena: Arena | string): void {
    this.#game.arenas.delete(nameOf(arena));
  }

  /** An arena has one round at most. It begins in `resetting` if the arena is still being restored. */
  createRound(arena: Arena | string): Round<G> {
    return this.#game.createRound(nameOf(arena)).api as Round<G>;
  }

  /**
   * A round in a temporary world that looks as the arena does when idle. It is destroyed after one
   * play, or once it has emptied while waiting.
   */
  createCopy(arena: Arena | string): Round<G> {
    return this.#game.createCopy(nameOf(arena)).api as Round<G>;
  }

  getRound(arena: Arena | string): Round<G> | undefined {
    return this.#game.rounds.get(idOf(nameOf(arena)))?.api as Round<G> | undefined;
  }

  /** Joins as a sign does: creates the round if need be, brings their party, and tells of a refusal. */
  async join(player: Player, arena: Arena | string, options?: JoinOptions): Promise<JoinResult<G>> {
    const round = this.getRound(arena) ?? this.createRound(arena);
    const result = await this.#enter(round, player, options);
    if (!result.ok) this.#game.locale.send(player, `arenakit.join.${result.reason}`);
    return result;
  }

  /** Their membership of one of this plugin's rounds. Takes a player, a name or an id. */
  getMGPlayer(player: Player | string): MGPlayer<G> | undefined {
    const { services } = this.#game;
    const member = services.members.get(services.playerId(player));
    return member?.round.game === this.#game ? (member.api as MGPlayer<G>) : undefined;
  }

  /** Someone online, by name or id. */
  getPlayer(nameOrId: string): Player | undefined {
    return this.#game.services.host.getPlayer(nameOrId);
  }

  /** Items to keep, for someone in a round or not, online or not. See `MGPlayer.reward`. */
  reward(player: KnownPlayer, ...items: readonly ItemInput[]): void {
    this.#game.assertLoaded();
    if (typeof player?.id !== 'string' || typeof player.name !== 'string') {
      throw new InvalidArgumentError(`reward takes a player, not ${show(player)}.`);
    }
    this.#game.services.rewards.grant(player, items);
  }

  /** For building maps. During play, change blocks through `round.world`. */
  world(name: string): World {
    return this.#game.services.world(name);
  }

  /** An empty world, or the one that has this name already. */
  createWorld(name: string): World {
    const { host } = this.#game.services;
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
    this.#game.channel.emit(name, payload);
  }

  /**
   * Runs each time that a round enters a stage, with a scope that ends when it leaves. A built-in
   * name stands for its whole phase.
   */
  during(stage: G['stage'], enter: (round: Round<G>, stage: Scope<G>) => unknown): Cancel {
    return this.#game.during({ stage, enter: enter as StageRule['enter'] });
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
    return this.#game.use(feature) as Api;
  }

  async #enter(round: Round<G>, player: Player, options?: JoinOptions): Promise<JoinResult<G>> {
    const company = options?.spectate ? undefined : this.companyFor?.(player, round);
    if (company === undefined) return round.addPlayer(player, options);
    if (typeof company === 'string') return { ok: false, reason: company };
    const result = await round.addPlayers(company, options);
    const place = company.findIndex(({ id }) => id === player.id);
    return result.ok ? { ok: true, player: result.players[place] as MGPlayer<G> } : result;
  }

  get #scope(): Scope<G> {
    this.#game.assertLoaded();
    return this.#game.scope;
  }
}
