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
import { watchItems } from './events/items.js';
import { Drops } from './items/drops.js';
import { Stacks } from './items/stacks.js';
import { Lockers } from './player/locker.js';
import { Roster } from './player/roster.js';
import { Runtime } from './runtime.js';
import { Baselines } from './world/baselines.js';
import { Chunks } from './world/chunks.js';
import { Contents } from './world/contents.js';
import { dimensionNamed } from './world/dimensions.js';
import { Palette } from './world/palette.js';
import { BedrockWorld, type WorldParts } from './world/world.js';

/** The game's log, which exists wherever scripts run. */
declare const console: Record<'log' | 'warn' | 'error', (line: string) => void>;

export type BedrockOptions = Omit<AddonOptions, 'plugins' | 'features' | 'commands'>;

const CAPABILITIES: readonly Capability[] = [
  'death-veto',
  'hunger-veto',
  'teleport-veto',
  'title',
  'action-bar',
  'sound',
  'boss-bar',
  'sidebar',
  'menu',
  'push',
  'offline-players',
  'sneak',
  'item:drop',
  'change:explosion',
];

function toContentLog(entry: LogEntry): void {
  const { level } = entry;
  if (level !== 'debug') console[level === 'info' ? 'log' : level](formatLogEntry(entry));
}

/** Minecraft Bedrock Edition, from inside an add-on. Make it once the world has loaded. */
export class BedrockHost implements Host {
  readonly name = 'bedrock';
  readonly capabilities: ReadonlySet<Capability> = new Set(CAPABILITIES);
  readonly log: (entry: LogEntry) => void;
  readonly #runtime: Runtime;
  readonly #parts: WorldParts;
  readonly #roster: Roster;
  readonly #worlds = new Map<string, BedrockWorld>();

  constructor({ namespace, log = toContentLog, ...api }: BedrockOptions) {
    if (!/^[a-z0-9_]+$/.test(namespace)) {
      throw new InvalidArgumentError(`${show(namespace)} is not a namespace. Use a-z, 0-9 and _.`);
    }
    this.log = log;
    const runtime = (this.#runtime = new Runtime(api, namespace, log));
    const stacks = new Stacks(runtime);
    const contents = new Contents(new Palette(api.server), stacks);
    const chunks = new Chunks(runtime);
    const baselines = new Baselines(runtime, chunks);
    const drops = new Drops(runtime);
    const roster = (this.#roster = new Roster({ runtime, stacks, lockers: new Lockers(runtime) }));
    this.#parts = { runtime, chunks, baselines, contents, stacks, drops };
    for (const watch of [watchBlocks, watchClicks, watchCombat, watchItems]) {
      watch({ ...this.#parts, roster });
    }

    const { gate } = runtime;
    const { system } = api.server;
    const tick = (): void => {
      for (const part of [chunks, baselines, drops, roster]) gate.attempt(() => part.tick());
      runtime.listener?.tick();
    };
    system.runInterval(gate.after(tick), 1);
    system.beforeEvents.shutdown.subscribe(() => baselines.noteShutdown());
  }

  get spawn(): Location {
    const { world } = this.#runtime;
    const overworld = world.getDimension('minecraft:overworld');
    const { x, y, z } = world.getDefaultSpawnLocation();
    const at = { world: 'world', x: x + 0.5, y, z: z + 0.5 };
    if (y < overworld.heightRange.max) return at;
    // The game's way of saying: on top of whatever is there.
    const loaded = overworld.isChunkLoaded({ x, y: 0, z });
    return { ...at, y: ((loaded ? overworld.getTopmostBlock({ x, z })?.y : undefined) ?? 64) + 1 };
  }

  get players(): Iterable<HostPlayer> {
    return [...this.#roster.players.values()];
  }

  getPlayer(idOrName: string): HostPlayer | undefined {
    return this.#roster.get(idOrName);
  }

  findPlayer(name: string): KnownPlayer | undefined {
    return this.#roster.find(name);
  }

  checkItem(item: Item): void {
    this.#parts.stacks.check(item);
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
   * Resolves once the game has been handed every change, at a moment when it can take more. When
   * they reach the disk is up to the game.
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

  /** For the callback of a custom command. `line` has no slash, and runs once the game is writable. */
  runCommand({ sourceEntity, sourceType }: CustomCommandOrigin, line: string): boolean {
    const { gate, listener, server } = this.#runtime;
    const player = this.#roster.of(sourceEntity);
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

function consoleOf(runtime: Runtime): CommandSender {
  return {
    name: 'console',
    locale: 'en',
    hasPermission: () => true,
    sendMessage: (text) => runtime.log('info', typeof text === 'string' ? text : toPlain(text)),
  };
}
