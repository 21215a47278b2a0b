import { createEngine, type Engine, type Minigame, type Plugin, type Round } from 'arenakit';
import { createHeadlessHost, HeadlessPlayer, type HeadlessHost } from 'arenakit/headless';
import { MemoryStorage, openFileStorage } from 'arenakit/storage';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Server {
  readonly host: HeadlessHost;
  readonly engine: Engine;
  readonly mg: Minigame;
  connect(name: string, locale?: string): HeadlessPlayer;
  /** Runs one tick, and waits for the writes that the tick has started. */
  tick(): Promise<void>;
}

/** Creates a folder that is removed when the process exits. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'arenakit-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/**
 * Starts an engine with the default features, and a plugin whose rounds start on demand and last a
 * day.
 */
export async function startServer(
  plugin: Partial<Plugin> & { readonly keepIn?: 'memory' | 'files' } = {},
): Promise<Server> {
  const { keepIn, config, ...rest } = plugin;
  const storage =
    keepIn === 'files' ? await openFileStorage(temporaryFolder()) : new MemoryStorage();
  const host = await createHeadlessHost({ storage });
  const engine = await createEngine({ host, storage, seed: 1 });
  const mg = await engine.registerPlugin({
    name: 'Bench',
    config: { preparationTime: 0, playingTime: 86_400, allowJoinInProgress: true, ...config },
    setup: () => undefined,
    ...rest,
  });
  return {
    host,
    engine,
    mg,
    connect(name, locale) {
      const player = new HeadlessPlayer(host, { name, locale });
      host.connect(player);
      return player;
    },
    tick() {
      host.tick();
      return engine.settle();
    },
  };
}

/** Creates a round in a new arena of 16 × 16 × 16 blocks. The arenas form a grid, 100 to a row. */
export function gridRound(mg: Minigame, index: number): Round {
  const x = (index % 100) * 32;
  const z = Math.floor(index / 100) * 32;
  const spawn = { world: 'world', x: x + 8.5, y: 65, z: z + 8.5 };
  mg.defineArena(`arena${index}`, spawn, { x, y: 64, z }, { x: x + 15, y: 79, z: z + 15 });
  return mg.createRound(`arena${index}`);
}
