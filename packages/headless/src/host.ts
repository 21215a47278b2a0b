import { clauseOf, formatLogEntry, readName, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  InvalidLocationError,
  StaleHandleError,
  TICKS_PER_SECOND,
  type Capability,
  type Host,
  type HostListener,
  type Item,
  type KnownPlayer,
  type Location,
  type LogEntry,
  type Storage,
} from '@arenakit/core';
import { CHANGE_CAUSES, ITEM_ACTIONS, readLocation, toTicks } from '@arenakit/core/internal';
import { EventEmitter } from 'eventemitter3';
import { hurt } from './actions/combat.js';
import { pickUpNearby } from './actions/items.js';
import type { Changes } from './changes.js';
import { assertKnownItem } from './items/known.js';
import { Hands } from './player/hands.js';
import type { HeadlessPlayer } from './player/player.js';
import { Journal } from './saves/journal.js';
import type { HostRecord, PlayerRecord } from './saves/records.js';
import { Saver } from './saves/saver.js';
import { Unsaved } from './saves/unsaved.js';
import { Chunk } from './world/chunk.js';
import { HeadlessTemporaryWorlds } from './world/temporary-worlds.js';
import { HeadlessWorld } from './world/world.js';

declare const console: { error(line: string): void };

const VOID_BELOW = -128;

export interface HeadlessOptions {
  /** Where worlds and players are kept. It may be the engine's own. Without one, nothing is kept. */
  readonly storage?: Storage;
  /** Its world is created. The default is (0.5, 65, 0.5) in `world`. */
  readonly spawn?: Location;
  /** The default is 30. */
  readonly autosaveSeconds?: number;
  /** The default counts 50 ms a tick from 0. */
  readonly clock?: () => number;
  /** The default prints all but `debug` to the console. */
  readonly log?: (entry: LogEntry) => void;
}

/** A Minecraft-like game in memory. It has no clock of its own: call `tick` twenty times a second. */
export class HeadlessHost implements Host {
  readonly name = 'headless';
  readonly capabilities = new Set<Capability>([
    'chat',
    'command-veto',
    'death-veto',
    'hunger-veto',
    'teleport-veto',
    'hiding',
    'tab-list',
    'create-world',
    'title',
    'action-bar',
    'sound',
    'boss-bar',
    'sidebar',
    'menu',
    'name-color',
    'resource-pack',
    'push',
    'offline-players',
    'sneak',
    ...ITEM_ACTIONS.map((action) => `item:${action}` as const),
    'edit-on-disconnect',
    ...CHANGE_CAUSES.map((cause) => `change:${cause}` as const),
  ]);
  readonly spawn: Location;
  /** @internal */
  readonly changes = new EventEmitter<Changes>();
  /** @internal */
  readonly unsaved = new Unsaved();
  /** @internal */
  readonly hands: Hands = new Hands(this);
  /** @internal The engine, while one is attached. */
  listener: HostListener | undefined;
  /** @internal Outlasts `listener`: an engine that could not write its records must not be overtaken once stopped. */
  saveBarrier: Pick<HostListener, 'beforeSave'> | undefined;
  ticks = 0;
  readonly #options: HeadlessOptions;
  readonly #autosaveTicks: number;
  readonly #saver: Saver | undefined;
  readonly #worlds = new Map<string, HeadlessWorld>();
  readonly temporaryWorlds: HeadlessTemporaryWorlds = new HeadlessTemporaryWorlds(
    this,
    this.#worlds,
  );
  readonly #byId = new Map<string, HeadlessPlayer>();
  readonly #byName = new Map<string, HeadlessPlayer>();
  /** Everyone who has been here, by name in lower case. */
  readonly #known = new Map<string, KnownPlayer>();

  /** @internal */
  constructor(options: HeadlessOptions, journal: Journal | undefined, records: HostRecord[]) {
    const { spawn = { world: 'world', x: 0.5, y: 65, z: 0.5 }, autosaveSeconds = 30 } = options;
    this.#options = options;
    this.#autosaveTicks = toTicks(autosaveSeconds, 'autosaveSeconds');
    this.#saver = journal && new Saver(this, journal);
    this.spawn = readLocation(spawn, "The host's spawn");
    for (const record of records) this.#load(record);
    this.unsaved.worlds.clear();
    this.createWorld(this.spawn.world);
  }

  get players(): HeadlessPlayer[] {
    return [...this.#byId.values()];
  }

  get worlds(): HeadlessWorld[] {
    return [...this.#worlds.values()];
  }

  getPlayer(idOrName: string): HeadlessPlayer | undefined {
    return this.#byId.get(idOrName) ?? this.#byName.get(idOrName.toLowerCase());
  }

  findPlayer(name: string): KnownPlayer | undefined {
    return this.#known.get(name.toLowerCase());
  }

  checkItem(item: Item): void {
    assertKnownItem(item);
  }

  /** @internal */
  savedPlayer(id: string): PlayerRecord | undefined {
    return this.unsaved.players.get(id);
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

  /** Takes a new `HeadlessPlayer` for each connection. */
  connect(player: HeadlessPlayer): void {
    const name = player.name.toLowerCase();
    if (this.#byId.has(player.id) || this.#byName.has(name)) {
      throw new InvalidArgumentError(`${show(player.name)} is already connected.`);
    }
    this.#byId.set(player.id, player);
    this.#byName.set(name, player);
    this.#remember(player);
    player.online = true;
    player.world.visitors.add(player);
    this.hands.noteChange(player);
    this.changes.emit('connected', player);
    this.listener?.connected(player);
  }

  disconnect(player: HeadlessPlayer): void {
    if (!player.online) return;
    player.online = false;
    this.getWorld(player.location.world)?.visitors.delete(player);
    this.#byId.delete(player.id);
    this.#byName.delete(player.name.toLowerCase());
    player.display.closeMenu();
    this.listener?.disconnected(player);
    this.unsaved.capturePlayer(player);
    this.changes.emit('disconnected', player);
    this.#autosave();
  }

  /** @internal Those who connected first are ticked first, and so get an item that two can reach. */
  reorder(ids: readonly string[]): void {
    for (const id of ids) {
      const player = this.#byId.get(id);
      if (player && this.#byId.delete(id)) this.#byId.set(id, player);
    }
  }

  tick(): void {
    this.simulate();
    this.changes.emit('tick');
  }

  /** @internal A tick, without the announcement after which bots and clients take their turns. */
  simulate(): void {
    this.ticks++;
    for (const player of this.#byId.values()) if (!player.dead) this.#tickPlayer(player);
    this.hands.reportAll();
    this.listener?.tick();
    if (this.ticks % this.#autosaveTicks === 0) this.#autosave();
  }

  attach(listener: HostListener): () => void {
    if (this.listener)
      throw new InvalidArgumentError('This host already has an engine. Stop that first.');
    this.listener = this.saveBarrier = listener;
    return () => {
      if (this.listener === listener) this.listener = undefined;
    };
  }

  /** One atomic step for all players and worlds. Calls that come together share a write. */
  async save(): Promise<void> {
    await this.#saver?.save();
  }

  /** Saves everything as it is at this instant, and nothing after. */
  async close(): Promise<void> {
    await this.#saver?.close();
  }

  now(): number {
    return this.#options.clock?.() ?? (this.ticks * 1000) / TICKS_PER_SECOND;
  }

  log(entry: LogEntry): void {
    if (this.#options.log) this.#options.log(entry);
    else if (entry.level !== 'debug') console.error(formatLogEntry(entry));
  }

  #tickPlayer(player: HeadlessPlayer): void {
    if (player.effects.length > 0) player.runDownEffects();
    if (this.ticks % 2 === 0 && player.gameMode !== 'spectator') pickUpNearby(player);
    if (this.ticks % 10 === 0 && player.location.y < VOID_BELOW) {
      hurt(player, { cause: 'void', amount: 4 });
    }
  }

  #remember({ id, name }: KnownPlayer): void {
    this.#known.set(name.toLowerCase(), Object.freeze({ id, name }));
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
      this.#remember(record);
    } else if (record.kind === 'world') {
      const { items } = this.createWorld(record.name);
      for (const item of record.items) items.add({ ...item, readyAt: 0 });
    } else {
      this.createWorld(record.world).chunks.load(new Chunk(record.chunk));
    }
  }
}

/** Rejects, naming the document, if what is stored cannot be read. */
export async function createHeadlessHost(options: HeadlessOptions = {}): Promise<HeadlessHost> {
  const journal = options.storage && new Journal(options.storage);
  return new HeadlessHost(options, journal, (await journal?.read()) ?? []);
}
