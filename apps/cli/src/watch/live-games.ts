import { idOf, messageOf } from '@arenakit/base';
import type { Engine, Logger } from '@arenakit/core';
import { pluginFolder } from '@arenakit/files/internal';
import { brawl, type Brain } from '@arenakit/testing';
import { dirname, join, resolve } from 'node:path';
import { loadModule, type Game } from '../games.js';
import { FolderWatcher } from './folders.js';
import { FreshModules } from './modules.js';

/** Leaves out the backups and swap files that editors keep beside what they edit. */
const WRITTEN = /[\\/][^.#\\/][^\\/]*\.([cm]?[jt]s|json|ya?ml|properties|csv)$/i;

interface Entry {
  /** As it was named on the command line. */
  readonly name: string;
  /** Every file that any edition of it has been made from. */
  readonly sources: Set<string>;
  game: Game;
  /** Its last edit did not load, perhaps for want of a file that is yet to be written. */
  broken: boolean;
}

interface Server {
  readonly engine: Engine;
  readonly data: string;
  readonly log: Logger;
}

/** Where `loadLocales` would usually be pointed: beside a source file, or beside its folder. */
function localeFoldersOf({ sources }: Entry): string[] {
  return [...sources].flatMap((file) =>
    ['locales', '../locales'].map((to) => join(dirname(file), to)),
  );
}

function isMadeFrom(entry: Entry, file: string): boolean {
  if (entry.sources.has(file) || localeFoldersOf(entry).includes(dirname(file))) return true;
  return entry.broken && [...entry.sources].some((source) => dirname(source) === dirname(file));
}

/** The games of `serve --watch`, each reloaded when one of its files is saved. */
export class LiveGames {
  readonly #entries: Entry[] = [];
  #modules: FreshModules | undefined;

  /** Its bots follow its edits too. */
  async load(name: string): Promise<Game> {
    const sources = new Set<string>();
    const entry = { name, sources, game: await this.#read(name, sources), broken: false };
    this.#entries.push(entry);
    const brain: Brain = (bot, me) => (entry.game.brain ?? brawl)(bot, me);
    return { ...entry.game, brain };
  }

  /** Returns the function that stops. */
  watch(server: Server): () => Promise<void> {
    const foldersOf = (entry: Entry): string[] => {
      const owners = this.#ownersFolder(entry, server);
      const own = Array.from(entry.sources, (file) => dirname(file));
      return [...own, ...localeFoldersOf(entry), owners, join(owners, 'locales')];
    };
    const watchAll = (): void => watcher.watch(this.#entries.flatMap(foldersOf));
    const watcher = new FolderWatcher(async (saved) => {
      const files = [...saved].filter((file) => WRITTEN.test(file));
      try {
        for (const entry of this.#entries) await this.#refresh(entry, files, server);
        watchAll();
      } catch (error) {
        server.log.error(`Could not follow an edit: ${messageOf(error)}`, error);
      }
    });
    watchAll();
    return () => watcher.close();
  }

  async #read(name: string, sources: Set<string>): Promise<Game> {
    const game = await loadModule(name, (path) =>
      (this.#modules ??= new FreshModules()).import(path, sources),
    );
    if (game.file !== undefined) sources.add(resolve(game.file));
    return game;
  }

  #ownersFolder({ game }: Entry, { data }: Server): string {
    return resolve(pluginFolder(data, String(game.default.name)));
  }

  async #refresh(entry: Entry, files: readonly string[], server: Server): Promise<void> {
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

  async #reload(entry: Entry, running: string | undefined, { engine, log }: Server): Promise<void> {
    try {
      const game = await this.#read(entry.name, entry.sources);
      const { name } = await (running === undefined
        ? engine.registerPlugin(game.default)
        : engine.reloadPlugin(running, game.default));
      Object.assign(entry, { game, broken: false });
      log.info(`Reloaded ${name}.`);
    } catch (error) {
      entry.broken = true;
      const outcome = running === undefined ? 'is still not loaded' : 'stays as it was';
      log.error(`${running ?? entry.name} ${outcome}. ${messageOf(error)}`);
    }
  }
}
