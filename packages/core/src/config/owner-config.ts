import { didYouMean, messageOf, show, withValueAt, type Logger } from '@arenakit/base';
import type { Locales } from '../contracts/catalogue.js';
import { InvalidConfigError } from '../contracts/errors.js';
import type { BackgroundTasks } from '../kernel/background-tasks.js';
import type { ConfigChange, OwnerFiles, PluginOutline } from './owner-files.js';
import { readOwnerLayer, type OwnerLayer } from './owner-layer.js';

/**
 * The result of reading the owner's files again. Each fault and warning is a sentence that names
 * its file and line. They have already been logged.
 */
export type ReloadResult =
  | { readonly ok: true; readonly warnings: readonly string[] }
  | { readonly ok: false; readonly faults: readonly string[] };

export interface OwnerConfigDependencies {
  readonly outline: PluginOutline;
  /** Undefined on a server that has no files, such as a test server. */
  readonly files: OwnerFiles | undefined;
  readonly log: Logger;
  readonly tasks: BackgroundTasks;
  readonly assertLoaded: () => void;
  readonly arenaIds: () => readonly string[];
  /** Called after the owner's values have changed. */
  readonly onChange: (layer: OwnerLayer) => void;
}

/**
 * Holds the config, settings and messages that the server's owner has set for one plugin. It reads
 * and saves the owner's files.
 */
export class OwnerConfig {
  locales: Locales = {};
  readonly #deps: OwnerConfigDependencies;
  readonly #outline: PluginOutline;
  readonly #files: OwnerFiles | undefined;
  #layer: OwnerLayer;
  #unsaved: ConfigChange[] = [];
  #queue: Promise<unknown> = Promise.resolve();
  #warned = false;

  constructor(deps: OwnerConfigDependencies) {
    const { outline, files } = deps;
    this.#deps = deps;
    this.#outline = outline;
    this.#files = files;
    // If there are files, wait for them before checking the settings. They may provide a setting
    // that has no default.
    this.#layer = files
      ? { written: {}, config: {}, arenas: new Map(), settings: {} }
      : readOwnerLayer({}, outline);
  }

  get layer(): OwnerLayer {
    return this.#layer;
  }

  /**
   * Reads the files for the first time. There are no old values to keep, so a fault stops the
   * plugin from loading.
   */
  async load(): Promise<void> {
    const result = await this.#enqueue(() => this.#read([]));
    if (!result.ok) throw new InvalidConfigError(result.faults.join(' '));
    this.#deps.assertLoaded();
  }

  async reload(): Promise<ReloadResult> {
    this.#deps.assertLoaded();
    const dropped = [...this.#unsaved];
    const result = await this.#enqueue(() => this.#read(dropped));
    if (result.ok) return { ok: true, warnings: [...result.warnings, ...this.checkArenas()] };
    for (const fault of result.faults) this.#deps.log.error(fault);
    this.#deps.log.warn('Nothing was reloaded, and the old config and messages still apply.');
    return result;
  }

  /** Warns about arenas that have config but do not exist. This can be known only after `setup`. */
  checkArenas(): string[] {
    const known = this.#deps.arenaIds();
    const warnings = [...this.#layer.arenas.keys()]
      .filter((id) => !known.includes(id))
      .map(
        (id) => `The config has keys for ${show(id)}, which is no arena.${didYouMean(id, known)}`,
      );
    for (const warning of warnings) this.#deps.log.warn(warning);
    return warnings;
  }

  set(change: ConfigChange): void {
    this.#deps.assertLoaded();
    const written = withValueAt(this.#layer.written, change.path, change.value);
    const layer = readOwnerLayer(written, this.#outline);
    const path = JSON.stringify(change.path);
    this.#unsaved = [...this.#unsaved.filter((old) => JSON.stringify(old.path) !== path), change];
    this.#apply(layer);
  }

  save(): Promise<void> {
    return this.#enqueue(async () => {
      const changes = this.#unsaved;
      if (changes.length === 0) return;
      if (this.#files) await this.#files.save(this.#outline, changes);
      else this.#warnOfNoFiles();
      this.#unsaved = this.#unsaved.filter((change) => !changes.includes(change));
    });
  }

  /**
   * Reads the files. A value that is set during the read is newer than the files, so it is kept.
   */
  async #read(dropped: readonly ConfigChange[]): Promise<ReloadResult> {
    if (!this.#files) return { ok: true, warnings: [] };
    try {
      const { config, locales, faults, warnings } = await this.#files.read(this.#outline);
      for (const warning of warnings) this.#deps.log.warn(warning);
      if (faults.length > 0) return { ok: false, faults };
      const kept = this.#unsaved.filter((change) => !dropped.includes(change));
      const written = kept.reduce(
        (values, { path, value }) => withValueAt(values, path, value),
        readOwnerLayer(config, this.#outline).written,
      );
      const layer = readOwnerLayer(written, this.#outline);
      this.#unsaved = kept;
      this.locales = locales;
      this.#apply(layer);
      return { ok: true, warnings };
    } catch (error) {
      return { ok: false, faults: [messageOf(error)] };
    }
  }

  #apply(layer: OwnerLayer): void {
    this.#layer = layer;
    this.#deps.onChange(layer);
  }

  /** Runs reads and saves one at a time, in the order in which they were requested. */
  #enqueue<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => undefined);
    return this.#deps.tasks.track(done);
  }

  #warnOfNoFiles(): void {
    if (this.#warned) return;
    this.#warned = true;
    this.#deps.log.warn('This server has no config files, so changes last until the plugin stops.');
  }
}
