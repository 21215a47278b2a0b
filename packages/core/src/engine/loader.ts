import { didYouMean, idOf, messageOf, show } from '@arenakit/base';
import type { OwnerFiles } from '../config/owner-files.js';
import {
  InvalidConfigError,
  InvalidPluginError,
  NoSuchPluginError,
  PluginExistsError,
  StaleHandleError,
  UnsupportedError,
} from '../errors.js';
import type { Feature } from './feature.js';
import { Game } from './game.js';
import type { Minigame } from './minigame.js';
import type { DependencyRules, PluginControl, PluginWatcher } from './plugin-control.js';
import { checkPlugin, type Plugin } from './plugin.js';
import type { Services } from './services.js';

export interface LoaderSettings {
  readonly features: readonly Feature[];
  readonly ownerFiles: OwnerFiles | undefined;
}

const NO_RULES: DependencyRules = {
  plan: (plugins) => plugins.map((plugin) => ({ plugin })),
  needs: () => false,
  admit({ name, depend = [], softDepend = [], sdk }) {
    if (depend.length + softDepend.length === 0 && sdk === undefined) return;
    throw new UnsupportedError(
      `Plugin ${show(name)} has requirements, but the engine lacks the plugins feature.`,
    );
  },
};

/** Loads, unloads and reloads plugins. */
export class Loader implements PluginControl {
  readonly #services: Services;
  readonly #settings: LoaderSettings;
  #rules = NO_RULES;
  #reloads: Promise<unknown> = Promise.resolve();
  #stopped = false;

  constructor(services: Services, settings: LoaderSettings) {
    this.#services = services;
    this.#settings = settings;
  }

  get loaded(): Minigame[] {
    return this.#games.map(({ api }) => api);
  }

  govern(rules: DependencyRules): void {
    this.#rules = rules;
  }

  watch(mg: Minigame, watcher: PluginWatcher): void {
    this.require(mg.id).watchers.push(watcher);
  }

  require(name: string): Game {
    const game = this.#services.games.get(idOf(name));
    if (game) return game;
    const names = this.#games.map((other) => other.name);
    throw new NoSuchPluginError(`Plugin ${show(name)} is not loaded.${didYouMean(name, names)}`);
  }

  async load(plugin: Plugin): Promise<Minigame> {
    if (this.#stopped) throw new StaleHandleError('The engine has been stopped.');
    const services = this.#services;
    const { features, ownerFiles } = this.#settings;
    const checked = checkPlugin(plugin);
    if (services.games.has(idOf(checked.name))) {
      throw new PluginExistsError(`A plugin named ${show(checked.name)} is already loaded.`);
    }
    this.#rules.admit(plugin, this.#running());
    const game = new Game(services, checked, ownerFiles);
    services.games.set(game.id, game);
    try {
      if (ownerFiles) await game.owner.load();
      for (const feature of features) game.use(feature);
      await plugin.setup(game.api);
      await services.loaded();
      await game.finishLoading();
    } catch (error) {
      await game.unload('unload');
      throw error;
    }
    return game.api;
  }

  async loadAll(plugins: readonly Plugin[]): Promise<Minigame[]> {
    const valid = plugins.filter((plugin) => {
      try {
        return checkPlugin(plugin);
      } catch (error) {
        return this.#report(plugin, error);
      }
    });
    const loaded: Minigame[] = [];
    for (const { plugin, fault } of this.#rules.plan(valid)) {
      try {
        if (fault) throw fault;
        loaded.push(await this.load(plugin));
      } catch (error) {
        this.#report(plugin, error);
      }
    }
    return loaded;
  }

  async unload(name: string): Promise<void> {
    const game = this.require(name);
    // A listener may have called this, and the change that it hears must be complete first.
    await Promise.resolve();
    await this.#unloadAll(this.#withDependents(game), 'unload');
    this.#services.scheduler.runDeferred();
    await this.#services.chores.settle();
  }

  /** One at a time, so that a second does not find the plugin half gone. */
  reload(name: string, next?: Plugin): Promise<Minigame> {
    const done = this.#reloads.then(async () => {
      const edition = next ?? (await this.require(name).plugin.reread?.());
      return this.#replace(this.require(name), edition);
    });
    this.#reloads = done.catch(() => undefined);
    return done;
  }

  stop(): Promise<void> {
    this.#stopped = true;
    return this.#unloadAll(this.#games, 'shutdown');
  }

  get #games(): Game[] {
    return [...this.#services.games.values()];
  }

  #running(except: readonly Game[] = []): Plugin[] {
    return this.#games.flatMap((game) =>
      game.running && !except.includes(game) ? game.plugin : [],
    );
  }

  /** In the order in which they were loaded, which has each after those that it needs. */
  #withDependents(game: Game): Game[] {
    const group = [game];
    for (const other of this.#games) {
      if (group.some(({ plugin }) => this.#rules.needs(other.plugin, plugin))) group.push(other);
    }
    return group;
  }

  /** Players and arenas come first: every round has ended before any plugin is waited for. */
  async #unloadAll(games: readonly Game[], reason: 'unload' | 'shutdown'): Promise<void> {
    const latestFirst = [...games].reverse();
    for (const game of latestFirst) game.endRounds(reason);
    this.#services.scheduler.runDeferred();
    for (const game of latestFirst) await game.unload(reason);
  }

  async #replace(game: Game, next = game.plugin): Promise<Minigame> {
    const group = this.#withDependents(game);
    const dependents = group.slice(1).map(({ plugin }) => plugin);
    if (idOf(checkPlugin(next).name) !== game.id) {
      throw new InvalidPluginError(`Plugin ${show(next.name)} cannot replace ${show(game.name)}.`);
    }
    await this.#assertLoadable([next, ...dependents], this.#running(group));
    await this.unload(game.name);
    try {
      return await this.load(next);
    } catch (error) {
      if (next !== game.plugin) await this.loadAll([game.plugin]);
      throw error;
    } finally {
      await this.loadAll(dependents);
    }
  }

  /** Finds the faults that can be found without unloading anything. */
  async #assertLoadable(plugins: readonly Plugin[], staying: readonly Plugin[]): Promise<void> {
    for (const [index, plugin] of plugins.entries()) {
      this.#rules.admit(plugin, [...staying, ...plugins.slice(0, index)]);
      const files = await this.#settings.ownerFiles?.read(checkPlugin(plugin).outline);
      if (files?.faults.length) throw new InvalidConfigError(files.faults.join(' '));
    }
  }

  #report(plugin: Plugin, error: unknown): void {
    const log = this.#services.logger(typeof plugin?.name === 'string' ? plugin.name : 'arenakit');
    log.error(`Plugin ${show(plugin?.name)} failed to load: ${messageOf(error)}`, error);
  }
}
