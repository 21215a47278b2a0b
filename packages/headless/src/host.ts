import { clauseOf, messageOf, readName, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  InvalidLocationError,
  readLocation,
  StaleHandleError,
  TICKS_PER_SECOND,
  type Capability,
  type Damage,
  type Effect,
  type Host,
  type HostEntities,
  type HostExplosions,
  type HostListener,
  type Item,
  type KnownPlayer,
  type Location,
  type LogEntry,
  type Login,
} from '@arenakit/core';
import { toTicks } from '@arenakit/core/internal';
import { EventEmitter } from 'eventemitter3';
import { HEADLESS_CAPABILITIES } from './capabilities.js';
import type { Changes } from './changes.js';
import { EntitySchedule } from './entities/entity-schedule.js';
import type { HeadlessEntity } from './entities/entity.js';
import { HostInterceptors } from './interceptors.js';
import { assertKnownItem } from './items/known.js';
import { NameChecker } from './name-checker.js';
import { logTo, type HeadlessOptions } from './options.js';
import { HeldItemTracker } from './player/held-item-tracker.js';
import { OnlinePlayers } from './player/online-players.js';
import { PendingKicks } from './player/pending-kicks.js';
import type { HeadlessPlayer } from './player/player.js';
import type { SaveJournal } from './saves/journal.js';
import type { HostRecord, PlayerRecord } from './saves/records.js';
import { HostSaver } from './saves/saver.js';
import { UnsavedChanges } from './saves/unsaved-changes.js';
import { BlockUpdates, type BlockRule } from './world/block-updates.js';
import { Chunk } from './world/chunk.js';
import { HeadlessTemporaryWorlds } from './world/temporary-worlds.js';
import { HeadlessWorld, type WorldRules } from './world/world.js';

/** The rules of the game, which the host and its players call. See `actions/rules.ts`. */
export interface GameRules extends WorldRules {
  createPorts(host: HeadlessHost): Pick<HeadlessHost, 'entities' | 'explosions'>;
  /** Returns the rule of a block that reacts to its neighbours, such as water. */
  blockRuleOf(state: string): BlockRule<HeadlessWorld> | false;
  /** Runs once a tick for each entity that is not at rest. */
  readonly moveEntity: (entity: HeadlessEntity) => void;
  /** Runs once a tick, and lets buttons and plates come up. */
  tickPresses(host: HeadlessHost): void;
  /** Runs once a tick, and continues the explosions that have waited. */
  tickExplosions(host: HeadlessHost): void;
  /** Runs once a tick for each player who is online and alive. */
  tickPlayer(player: HeadlessPlayer, tick: number): void;
  /** Asks the engine first. Returns whether the player was hurt. */
  hurt(player: HeadlessPlayer, damage: Damage): boolean;
  kill(player: HeadlessPlayer, damage: Damage): void;
  /** Replaces any effect of the same type. An instant effect acts at once. */
  setEffect(player: HeadlessPlayer, effect: Effect): void;
  /** Returns how far the player has fallen so far, or 0 if they stand on something. */
  fallDistance(player: HeadlessPlayer): number;
}

interface HostParts {
  readonly rules: GameRules;
  /** Without a journal, the host saves nothing. */
  readonly journal: SaveJournal | undefined;
  /** The saved state to start from. */
  readonly records: readonly HostRecord[];
}

/**
 * A Minecraft-like game in memory, made by `createHeadlessHost`. It has no timer of its own, so
 * call `tick` twenty times a second.
 */
export class HeadlessHost implements Host {
  readonly name = 'headless';
  readonly capabilities = new Set<Capability>(HEADLESS_CAPABILITIES);
  readonly spawn: Location;
  readonly entities: Required<HostEntities>;
  readonly explosions: HostExplosions;
  /** @internal */
  readonly entitySchedule = new EntitySchedule<HeadlessEntity>();
  /** @internal */
  readonly blockUpdates: BlockUpdates<HeadlessWorld> = new BlockUpdates(this);
  /** @internal The worlds in which a button or a plate is down. */
  readonly worldsWithPresses = new Set<HeadlessWorld>();
  /** @internal */
  readonly changes = new EventEmitter<Changes>();
  /** @internal A recorder registers here, to see every input of the host. */
  readonly interceptors = new HostInterceptors<HeadlessPlayer>();
  /** @internal */
  readonly rules: GameRules;
  /** @internal */
  readonly unsaved = new UnsavedChanges((location) => this.#locationToSave(location));
  /** @internal */
  readonly heldItems = new HeldItemTracker<HeadlessPlayer>((player) =>
    this.listener?.heldChanged(player),
  );
  /** @internal */
  readonly names = new NameChecker((message) =>
    this.log({ level: 'warn', source: this.name, message }),
  );
  /** @internal The engine's listener, while an engine is attached. */
  listener: HostListener | undefined;
  ticks = 0;
  /** @internal A replay sets this for a recording of 0.1.0, which must run under that release's rules. */
  legacyRules = false;
  readonly #kicks = new PendingKicks<HeadlessPlayer>((player, reason) => {
    if (!player.online) return;
    player.kickReason = reason;
    this.disconnect(player);
  });
  readonly #warnings = new Set<string>();
  /**
   * The engine that was attached last. It stays here after it detaches: if that engine could not
   * write its recovery records, the host must not save a newer state.
   */
  #saveBarrier: Pick<HostListener, 'beforeSave'> | undefined;
  readonly #options: HeadlessOptions;
  readonly #autosaveTicks: number;
  readonly #saver: HostSaver | undefined;
  readonly #journal: SaveJournal | undefined;
  readonly #worlds = new Map<string, HeadlessWorld>();
  readonly temporaryWorlds: HeadlessTemporaryWorlds = new HeadlessTemporaryWorlds(
    this,
    this.#worlds,
  );
  readonly #online = new OnlinePlayers<HeadlessPlayer>();
  /** Every player who has connected since the start, by name in lower case. */
  readonly #knownPlayers = new Map<string, KnownPlayer>();

  /** @internal */
  constructor(options: HeadlessOptions, { rules, journal, records }: HostParts) {
    const { spawn = { world: 'world', x: 0.5, y: 65, z: 0.5 }, autosaveSeconds = 30 } = options;
    this.#options = options;
    this.rules = rules;
    const ports = rules.createPorts(this);
    this.entities = ports.entities;
    this.explosions = ports.explosions;
    this.#journal = journal;
    this.#autosaveTicks = toTicks(autosaveSeconds, 'autosaveSeconds');
    this.#saver =
      journal &&
      new HostSaver({
        journal,
        unsaved: this.unsaved,
        onlinePlayers: () => this.players,
        beforeSave: () => this.#saveBarrier?.beforeSave(),
        warn: (message) => this.log({ level: 'warn', source: this.name, message }),
      });
    this.spawn = readLocation(spawn, "The host's spawn");
    for (const record of records) this.#load(record);
    this.unsaved.worlds.clear();
    this.createWorld(this.spawn.world);
  }

  get players(): HeadlessPlayer[] {
    return [...this.#online.values()];
  }

  get worlds(): HeadlessWorld[] {
    return [...this.#worlds.values()];
  }

  getPlayer(idOrName: string): HeadlessPlayer | undefined {
    return this.#online.get(idOrName);
  }

  findPlayer(name: string): KnownPlayer | undefined {
    return this.#knownPlayers.get(name.toLowerCase()) ?? this.#journal?.store.findPlayer(name);
  }

  checkItem(item: Item): void {
    assertKnownItem(item);
  }

  /** @internal Throws if the player's stored document cannot be read. */
  savedPlayer(id: string): PlayerRecord | undefined {
    const record = this.unsaved.players.get(id) ?? this.#journal?.store.readPlayer(id);
    if (record) this.unsaved.players.set(id, record);
    return record;
  }

  /** @internal Returns false, and logs the reason, if the player's document cannot be read. */
  canLoadPlayer({ id, name }: KnownPlayer): boolean {
    try {
      this.savedPlayer(id);
      return true;
    } catch (error) {
      const message = `${name} cannot connect. ${messageOf(error)}`;
      this.log({ level: 'error', source: this.name, message });
      return false;
    }
  }

  getWorld(name: string): HeadlessWorld | undefined {
    return this.#worlds.get(name);
  }

  /** @internal */
  requireWorld(name: string): HeadlessWorld {
    const world = this.#worlds.get(name);
    if (world) return world;
    throw new InvalidLocationError(`World ${show(name)} does not exist on this server.`);
  }

  createWorld(name: string): HeadlessWorld {
    let world = this.#worlds.get(name);
    if (!world) {
      readName(name, "A world's name");
      this.#worlds.set(name, (world = new HeadlessWorld(this, name)));
      this.unsaved.worlds.add(world);
    }
    return world;
  }

  /**
   * Emits `server:login`. Call it before `connect`, unless the player is a bot. Returns the reason if
   * the login is refused.
   */
  reviewLogin({ id, name, address }: Login): string | undefined {
    return this.listener?.reviewLogin?.({ id, name, address });
  }

  /** Brings a player online. Create a new `HeadlessPlayer` for each connection. */
  connect(player: HeadlessPlayer): void {
    this.interceptors.connect(player, () => this.#addPlayer(player));
  }

  disconnect(player: HeadlessPlayer): void {
    this.interceptors.disconnect(player, () => this.#removePlayer(player));
  }

  /** Disconnects the player when the running action has finished. */
  kick(player: HeadlessPlayer, reason: string): void {
    this.#kicks.add(player, reason);
  }

  /**
   * @internal Moves these players to the end of the tick order, in the given order. The order
   * matters: when two players can reach an item, the one who is ticked first picks it up.
   */
  reorder(ids: readonly string[]): void {
    for (const id of ids) this.#online.moveToEnd(id);
  }

  tick(): void {
    this.simulate();
    this.changes.emit('tick');
  }

  /**
   * @internal Runs a tick, but does not emit `tick`, which lets bots and clients take their turns.
   */
  simulate(): void {
    this.#kicks.run();
    this.interceptors.tick(() => this.#runTick());
  }

  attach(listener: HostListener): () => void {
    if (this.listener)
      throw new InvalidArgumentError('This host already has an engine. Stop that first.');
    this.listener = this.#saveBarrier = listener;
    return () => {
      if (this.listener === listener) this.listener = undefined;
    };
  }

  /** Saves all players and worlds in one atomic step. Calls made together share one write. */
  async save(): Promise<void> {
    await this.#saver?.save();
  }

  /** Saves everything as it is at this instant. Later changes are never saved. */
  async close(): Promise<void> {
    await this.#saver?.close();
  }

  now(): number {
    return this.#options.clock?.() ?? (this.ticks * 1000) / TICKS_PER_SECOND;
  }

  log(entry: LogEntry): void {
    logTo(this.#options, entry);
  }

  /** @internal */
  warnOnce(message: string): void {
    if (!this.#warnings.has(message)) this.log({ level: 'warn', source: this.name, message });
    this.#warnings.add(message);
  }

  #addPlayer(player: HeadlessPlayer): void {
    this.#online.add(player);
    this.#remember(player);
    player.online = true;
    player.world.onlinePlayers.add(player);
    this.heldItems.markChanged(player);
    this.changes.emit('connected', player);
    this.listener?.connected(player);
  }

  #removePlayer(player: HeadlessPlayer): void {
    if (!player.online) return;
    player.online = false;
    this.getWorld(player.location.world)?.onlinePlayers.delete(player);
    this.#online.delete(player);
    player.display.closeMenu();
    this.listener?.disconnected(player);
    this.unsaved.capturePlayer(player);
    this.changes.emit('disconnected', player);
    this.#autosave();
  }

  #runTick(): void {
    this.ticks++;
    for (const player of this.#online.values()) {
      if (!player.dead) this.rules.tickPlayer(player, this.ticks);
    }
    this.rules.tickPresses(this);
    this.blockUpdates.tick();
    this.rules.tickExplosions(this);
    if (!this.legacyRules) this.entitySchedule.run(this.ticks, this.rules.moveEntity);
    this.heldItems.reportAll();
    this.listener?.tick();
    if (this.ticks % this.#autosaveTicks === 0) this.#autosave();
  }

  /** A temporary world is gone after a restart, so a player in one is saved at the spawn. */
  #locationToSave(location: Location): Location {
    return this.getWorld(location.world)?.temporary === false ? location : this.spawn;
  }

  #remember({ id, name }: KnownPlayer): void {
    this.#knownPlayers.set(name.toLowerCase(), Object.freeze({ id, name }));
  }

  #autosave(): void {
    this.save().catch((error: unknown) => {
      if (error instanceof StaleHandleError) return;
      const message = `Could not save worlds and players: ${clauseOf(error)}. They stay in memory until a save succeeds.`;
      this.log({ level: 'error', source: this.name, message });
    });
  }

  #load(record: HostRecord): void {
    if (record.kind === 'player') {
      this.unsaved.players.set(record.id, record);
    } else if (record.kind === 'world') {
      const { entities } = this.createWorld(record.name);
      for (const item of record.items) entities.addItem({ ...item, readyAt: 0 });
    } else {
      this.createWorld(record.world).chunks.load(new Chunk(record.chunk));
    }
  }
}
