import {
  createLogger,
  didYouMean,
  ExtensionList,
  idOf,
  messageOf,
  show,
  type Cancel,
} from '@arenakit/base';
import type { OwnerFiles } from '../config/owner-files.js';
import {
  InvalidConfigError,
  InvalidPluginError,
  NoSuchPluginError,
  PluginExistsError,
  StaleHandleError,
  UnsupportedError,
} from '../contracts/errors.js';
import type { OpenCollections } from '../kernel/open-collections.js';
import type { Feature } from '../plugin-api/feature.js';
import type { Minigame } from '../plugin-api/minigame.js';
import type {
  DependencyRules,
  PluginControl,
  PluginWatcher,
} from '../plugin-api/plugin-control.js';
import type { Plugin } from '../plugin-api/plugin.js';
import { checkPlugin } from './check-plugin.js';
import { PluginRuntime, type PluginServer } from './plugin-runtime.js';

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

interface LoaderServer extends PluginServer {
  readonly collections: OpenCollections;
}

/** Loads, unloads and reloads plugins. */
export class PluginLoader implements PluginControl {
  readonly dependencyRules = new ExtensionList<DependencyRules>();
  readonly #server: LoaderServer;
  readonly #settings: LoaderSettings;
  readonly #byId = new Map<string, PluginRuntime>();
  #reloads: Promise<unknown> = Promise.resolve();
  #stopped = false;

  constructor(server: LoaderServer, settings: LoaderSettings) {
    this.#server = server;
    this.#settings = settings;
  }

  get loaded(): Minigame[] {
    return this.#all.map(({ api }) => api);
  }

  get running(): PluginRuntime[] {
    // Every bot reads this on every tick, so it avoids copying the list first.
    const running: PluginRuntime[] = [];
    for (const runtime of this.#byId.values()) if (runtime.running) running.push(runtime);
    return running;
  }

  find(id: string): PluginRuntime | undefined {
    return this.#byId.get(id);
  }

  watch(mg: Minigame, watcher: PluginWatcher): Cancel {
    return this.require(mg.id).watchers.register(watcher);
  }

  require(name: string): PluginRuntime {
    const runtime = this.#byId.get(idOf(name));
    if (runtime) return runtime;
    const names = this.#all.map((other) => other.name);
    throw new NoSuchPluginError(`Plugin ${show(name)} is not loaded.${didYouMean(name, names)}`);
  }

  async load(plugin: Plugin): Promise<Minigame> {
    if (this.#stopped) throw new StaleHandleError('The engine has been stopped.');
    const { features, ownerFiles } = this.#settings;
    const checked = checkPlugin(plugin);
    if (this.#byId.has(idOf(checked.name))) {
      throw new PluginExistsError(`A plugin named ${show(checked.name)} is already loaded.`);
    }
    this.#assertSupported(plugin);
    this.#rules.admit(plugin, this.#runningDefinitions());
    const runtime: PluginRuntime = new PluginRuntime(this.#server, checked, {
      ownerFiles,
      onUnloaded: () => this.#byId.delete(runtime.id),
    });
    this.#byId.set(runtime.id, runtime);
    try {
      if (ownerFiles) await runtime.config.owner.load();
      if (runtime.templates.candidates.length > 0) await runtime.templates.load();
      for (const feature of features) runtime.features.use(feature);
      await plugin.setup(runtime.api);
      await this.#server.collections.loaded();
      for (const { arena } of runtime.arenas.all) {
        const place = { plugin: runtime.id, arena: arena.id, world: arena.world };
        this.#server.rollbacks.removeLeftovers(place);
      }
      await runtime.finishLoading();
    } catch (error) {
      await runtime.unload('unload');
      throw error;
    }
    return runtime.api;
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
    const runtime = this.require(name);
    // A listener may have called this, and the change that emitted its event must be complete
    // first.
    await Promise.resolve();
    await this.#unloadAll(this.#withDependents(runtime), 'unload');
    this.#server.scheduler.runDeferred();
    await this.#server.tasks.settle();
  }

  /** Reloads run one at a time, so that a second reload does not find the plugin half unloaded. */
  reload(name: string, next?: Plugin): Promise<Minigame> {
    const done = this.#reloads.then(async () => {
      const definition = next ?? (await this.require(name).definition.reread?.());
      return this.#replace(this.require(name), definition);
    });
    this.#reloads = done.catch(() => undefined);
    return done;
  }

  stop(): Promise<void> {
    this.#stopped = true;
    return this.#unloadAll(this.#all, 'shutdown');
  }

  get #rules(): DependencyRules {
    return this.dependencyRules.all.at(-1) ?? NO_RULES;
  }

  get #all(): PluginRuntime[] {
    return [...this.#byId.values()];
  }

  #runningDefinitions(except: readonly PluginRuntime[] = []): Plugin[] {
    return this.#all.flatMap((runtime) =>
      runtime.running && !except.includes(runtime) ? runtime.definition : [],
    );
  }

  /**
   * Returns a plugin and the plugins that need it, in load order. Each comes after the plugins that
   * it needs.
   */
  #withDependents(runtime: PluginRuntime): PluginRuntime[] {
    const group = [runtime];
    for (const other of this.#all) {
      if (group.some(({ definition }) => this.#rules.needs(other.definition, definition)))
        group.push(other);
    }
    return group;
  }

  /**
   * Ends every round before it waits for any plugin, so that players and arenas are restored first.
   */
  async #unloadAll(
    runtimes: readonly PluginRuntime[],
    reason: 'unload' | 'shutdown',
  ): Promise<void> {
    const latestFirst = [...runtimes].reverse();
    for (const runtime of latestFirst) runtime.endRounds(reason);
    this.#server.scheduler.runDeferred();
    for (const runtime of latestFirst) await runtime.unload(reason);
  }

  async #replace(runtime: PluginRuntime, next = runtime.definition): Promise<Minigame> {
    const group = this.#withDependents(runtime);
    const dependents = group.slice(1).map(({ definition }) => definition);
    if (idOf(checkPlugin(next).name) !== runtime.id) {
      throw new InvalidPluginError(
        `Plugin ${show(next.name)} cannot replace ${show(runtime.name)}.`,
      );
    }
    await this.#assertLoadable([next, ...dependents], this.#runningDefinitions(group));
    await this.unload(runtime.name);
    try {
      return await this.load(next);
    } catch (error) {
      if (next !== runtime.definition) await this.loadAll([runtime.definition]);
      throw error;
    } finally {
      await this.loadAll(dependents);
    }
  }

  /** Finds the faults that can be found without unloading anything. */
  async #assertLoadable(plugins: readonly Plugin[], staying: readonly Plugin[]): Promise<void> {
    for (const [index, plugin] of plugins.entries()) {
      this.#rules.admit(plugin, [...staying, ...plugins.slice(0, index)]);
      this.#assertSupported(plugin);
      const files = await this.#settings.ownerFiles?.read(checkPlugin(plugin).outline);
      if (files?.faults.length) throw new InvalidConfigError(files.faults.join(' '));
    }
  }

  #assertSupported({ name, needs = [] }: Plugin): void {
    const { host } = this.#server;
    const missing = needs.filter((capability) => !host.capabilities.has(capability));
    if (missing.length === 0) return;
    const list = missing.map((capability) => show(capability)).join(', ');
    throw new UnsupportedError(`${name} cannot run on the ${host.name} host, which lacks ${list}.`);
  }

  #report(plugin: Plugin, error: unknown): void {
    const source = typeof plugin?.name === 'string' ? plugin.name : 'arenakit';
    const log = createLogger(source, (entry) => this.#server.host.log(entry));
    log.error(`Plugin ${show(plugin?.name)} failed to load: ${messageOf(error)}`, error);
  }
}
