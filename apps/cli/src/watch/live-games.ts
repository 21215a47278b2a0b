import { idOf, messageOf } from '@arenakit/base';
import type { Engine, Logger } from '@arenakit/core';
import { pluginFolder } from '@arenakit/files/internal';
import { brawl, type Brain } from '@arenakit/testing';
import { dirname, join, resolve } from 'node:path';
import { loadModule, type Game, type OnWarning } from '../games.js';
import { FolderWatcher } from './folder-watcher.js';
import { FreshModules } from './fresh-modules.js';

interface WatchedGame {
  /** The name or path that was given on the command line. */
  readonly name: string;
  /** Every file that any version of the game has imported, or has tried to import. */
  readonly sources: Set<string>;
  game: Game;
  /** True if the last edit did not load. The cause may be a file that is not written yet. */
  broken: boolean;
}

interface RunningServer {
  readonly engine: Engine;
  readonly data: string;
  readonly log: Logger;
}

/** Returns the usual places of a `locales` folder: beside a source file, or beside its folder. */
function localeFoldersOf({ sources }: WatchedGame): string[] {
  return [...sources].flatMap((file) =>
    ['locales', '../locales'].map((to) => join(dirname(file), to)),
  );
}

function isMadeFrom(entry: WatchedGame, file: string): boolean {
  if (entry.sources.has(file) || localeFoldersOf(entry).includes(dirname(file))) return true;
  return entry.broken && [...entry.sources].some((source) => dirname(source) === dirname(file));
}

/** Holds the games of `serve --watch`, and reloads a game when one of its files is saved. */
export class LiveGames {
  readonly #entries: WatchedGame[] = [];
  #modules: FreshModules | undefined;
  #watcher: FolderWatcher | undefined;
  readonly #onWarning: OnWarning;

  constructor(onWarning: OnWarning) {
    this.#onWarning = onWarning;
  }

  /** The returned game has a brain that always calls the brain of the latest version. */
  async load(name: string): Promise<Game> {
    const sources = new Set<string>();
    const entry = { name, sources, game: await this.#read(name, sources), broken: false };
    this.#entries.push(entry);
    const brain: Brain = (bot, me) => (entry.game.brain ?? brawl)(bot, me);
    return { ...entry.game, brain };
  }

  /** Starts to watch, and returns the function that stops. */
  async watch(server: RunningServer): Promise<() => Promise<void>> {
    const watcher = new FolderWatcher({
      onChange: async (files) => {
        for (const entry of this.#entries) await this.#refresh(entry, files, server);
      },
      onError: (error) => server.log.error(`Could not follow an edit: ${messageOf(error)}`, error),
    });
    this.#watcher = watcher;
    await watcher.add(this.#entries.flatMap((entry) => this.#foldersOf(entry, server)));
    return () => watcher.close();
  }

  #foldersOf(entry: WatchedGame, server: RunningServer): string[] {
    const owners = this.#ownersFolder(entry, server);
    const sourceFolders = Array.from(entry.sources, (file) => dirname(file));
    return [...sourceFolders, ...localeFoldersOf(entry), owners, join(owners, 'locales')];
  }

  async #read(name: string, sources: Set<string>): Promise<Game> {
    const game = await loadModule(name, {
      importer: (path) => (this.#modules ??= new FreshModules()).import(path, sources),
      onWarning: this.#onWarning,
    });
    if (game.file !== undefined) sources.add(resolve(game.file));
    return game;
  }

  #ownersFolder({ game }: WatchedGame, { data }: RunningServer): string {
    return resolve(pluginFolder(data, String(game.default.name)));
  }

  async #refresh(
    entry: WatchedGame,
    files: readonly string[],
    server: RunningServer,
  ): Promise<void> {
    const id = idOf(String(entry.game.default.name));
    const running = server.engine.minigames.find((mg) => mg.id === id);
    const owners = this.#ownersFolder(entry, server);
    const ownerEdited = files.some(
      (file) => file === join(owners, 'config.yml') || dirname(file) === join(owners, 'locales'),
    );
    if (files.some((file) => isMadeFrom(entry, file)) || (ownerEdited && !running)) {
      await this.#reload(entry, running?.name, server);
    } else if (ownerEdited && running && (await running.reloadFiles()).ok) {
      server.log.info(`Reloaded the config and messages of ${running.name}.`);
    }
  }

  async #reload(
    entry: WatchedGame,
    running: string | undefined,
    server: RunningServer,
  ): Promise<void> {
    const { engine, log } = server;
    // An edit can import files from other folders, whether or not it loads.
    const watchNewFolders = async (): Promise<void> =>
      this.#watcher?.add(this.#foldersOf(entry, server));
    try {
      const game = await this.#read(entry.name, entry.sources);
      const { name } = await (running === undefined
        ? engine.registerPlugin(game.default)
        : engine.reloadPlugin(running, game.default));
      entry.game = game;
      entry.broken = false;
      await watchNewFolders();
      log.info(`Reloaded ${name}.`);
    } catch (error) {
      entry.broken = true;
      await watchNewFolders();
      const outcome = running === undefined ? 'is still not loaded' : 'stays as it was';
      log.error(`${running ?? entry.name} ${outcome}. ${messageOf(error)}`);
    }
  }
}
