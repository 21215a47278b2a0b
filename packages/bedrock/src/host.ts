import { formatLogEntry, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  UnsupportedError,
  type Capability,
  type CommandSender,
  type Host,
  type HostListener,
  type HostPlayer,
  type HostWorld,
  type Item,
  type KnownPlayer,
  type Location,
  type LogEntry,
} from '@arenakit/core';
import { toPlain } from '@arenakit/text';
import type { CustomCommandOrigin } from '@minecraft/server';
import type { AddonOptions } from './addon.js';
import { watchBlocks } from './events/blocks.js';
import { watchClicks } from './events/clicks.js';
import { watchCombat } from './events/combat.js';
import { watchHealth } from './events/health.js';
import { watchItems } from './events/items.js';
import { DroppedItems } from './items/dropped-items.js';
import { ItemConverter } from './items/item-converter.js';
import { LockerStore } from './player/locker.js';
import { OnlinePlayers } from './player/online-players.js';
import { BedrockRuntime } from './runtime.js';
import { ArenaSnapshots } from './world/arena-snapshots.js';
import { ChunkJobQueue } from './world/chunk-job-queue.js';
import { BlockConverter } from './world/block-converter.js';
import { dimensionNamed } from './world/dimensions.js';
import { BlockPalette } from './world/palette.js';
import { BedrockWorld, type WorldParts } from './world/world.js';

/** This writes to the game's content log. It exists wherever scripts run. */
declare const console: Record<'log' | 'warn' | 'error', (line: string) => void>;

export type BedrockOptions = Omit<AddonOptions, 'plugins' | 'features' | 'commands'>;

export const CAPABILITIES: readonly Capability[] = [
  'login',
  'kick',
  'death-veto',
  'hunger-veto',
  'damage-edit',
  'heal-veto',
  'consume-veto',
  'teleport-veto',
  'title',
  'action-bar',
  'sound',
  'boss-bar',
  'sidebar',
  'menu',
  'push',
  'movement-state',
  'step',
  'level',
  'raycast',
  'offline-players',
  'click-player',
  'sneak',
  'item:drop',
  'change:explosion',
];

function toContentLog(entry: LogEntry): void {
  const { level } = entry;
  if (level !== 'debug') console[level === 'info' ? 'log' : level](formatLogEntry(entry));
}

/**
 * The host for Minecraft Bedrock Edition, inside an add-on. Create it after the world has loaded.
 */
export class BedrockHost implements Host {
  readonly name = 'bedrock';
  readonly capabilities: ReadonlySet<Capability> = new Set(CAPABILITIES);
  readonly log: (entry: LogEntry) => void;
  readonly #runtime: BedrockRuntime;
  readonly #parts: WorldParts;
  readonly #onlinePlayers: OnlinePlayers;
  readonly #worlds = new Map<string, BedrockWorld>();

  constructor({ namespace, log = toContentLog, ...api }: BedrockOptions) {
    if (!/^[a-z0-9_]+$/.test(namespace)) {
      throw new InvalidArgumentError(`${show(namespace)} is not a namespace. Use a-z, 0-9 and _.`);
    }
    this.log = log;
    const runtime = (this.#runtime = new BedrockRuntime(api, namespace, log));
    const itemConverter = new ItemConverter(runtime);
    const blockConverter = new BlockConverter(new BlockPalette(api.server), itemConverter);
    const chunks = new ChunkJobQueue(runtime);
    const snapshots = new ArenaSnapshots(runtime, chunks);
    const drops = new DroppedItems(runtime);
    const players = (this.#onlinePlayers = new OnlinePlayers({
      runtime,
      itemConverter,
      lockers: new LockerStore(runtime),
    }));
    this.#parts = { runtime, chunks, snapshots, blockConverter, itemConverter, drops };
    for (const watch of [watchBlocks, watchClicks, watchCombat, watchHealth, watchItems]) {
      watch({ ...this.#parts, players });
    }

    const { gate } = runtime;
    const { system } = api.server;
    const tick = (): void => {
      for (const part of [chunks, snapshots, drops, players]) gate.attempt(() => part.tick());
      runtime.listener?.tick();
    };
    system.runInterval(gate.after(tick), 1);
    system.beforeEvents.shutdown.subscribe(() => snapshots.noteShutdown());
  }

  get spawn(): Location {
    const { world } = this.#runtime;
    const overworld = world.getDimension('minecraft:overworld');
    const { x, y, z } = world.getDefaultSpawnLocation();
    const at = { world: 'world', x: x + 0.5, y, z: z + 0.5 };
    if (y < overworld.heightRange.max) return at;
    // A spawn above the top of the world means "on the highest block at this place".
    const loaded = overworld.isChunkLoaded({ x, y: 0, z });
    return { ...at, y: ((loaded ? overworld.getTopmostBlock({ x, z })?.y : undefined) ?? 64) + 1 };
  }

  get players(): Iterable<HostPlayer> {
    return [...this.#onlinePlayers.byId.values()];
  }

  getPlayer(idOrName: string): HostPlayer | undefined {
    return this.#onlinePlayers.get(idOrName);
  }

  findPlayer(name: string): KnownPlayer | undefined {
    return this.#onlinePlayers.find(name);
  }

  kick({ id }: HostPlayer, reason: string): void {
    this.#onlinePlayers.kick(id, reason);
  }

  checkItem(item: Item): void {
    this.#parts.itemConverter.check(item);
  }

  getWorld(name: string): HostWorld | undefined {
    const dimension = !this.#worlds.has(name) && dimensionNamed(this.#runtime.world, name);
    if (dimension) this.#worlds.set(name, new BedrockWorld(dimension, this.#parts));
    return this.#worlds.get(name);
  }

  createWorld(name: string): HostWorld {
    throw new UnsupportedError(`The bedrock host cannot create the world ${show(name)}.`);
  }

  attach(listener: HostListener): () => void {
    this.#runtime.listener = listener;
    return () => (this.#runtime.listener = undefined);
  }

  /**
   * Resolves when the game has received every change and is writable. The game decides when the
   * changes reach the disk.
   */
  async save(): Promise<void> {
    const { gate } = this.#runtime;
    await this.#parts.chunks.settled();
    await this.#runtime.listener?.beforeSave();
    while (gate.closed) await new Promise<void>((resolve) => gate.write(resolve));
  }

  now(): number {
    return this.#runtime.now();
  }

  /** Handles a custom command. `line` has no slash, and runs when the game is writable. */
  runCommand({ sourceEntity, sourceType }: CustomCommandOrigin, line: string): boolean {
    const { gate, listener, server } = this.#runtime;
    const player = this.#onlinePlayers.of(sourceEntity);
    if (!listener || !(player || sourceType === server.CustomCommandSource.Server)) return false;
    gate.close();
    gate.write(() => {
      if (!player) listener.commands.run(consoleOf(this.#runtime), line);
      else if (player.online && listener.mayRunCommand(player, line))
        listener.commands.run(player, line);
    });
    return true;
  }
}

function consoleOf(runtime: BedrockRuntime): CommandSender {
  return {
    name: 'console',
    locale: 'en',
    hasPermission: () => true,
    sendMessage: (text) => runtime.log('info', typeof text === 'string' ? text : toPlain(text)),
  };
}
