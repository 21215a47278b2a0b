import { messageOf, show } from '@arenakit/base';
import {
  UnreadableDocumentError,
  type Cancel,
  type FeatureContext,
  type Logger,
  type Minigame,
} from '@arenakit/core';
import { NotLoadedError, QueueFullError } from '../errors.js';
import { applyRecipe } from '../recipe.js';
import { EntryCache } from './cache.js';
import { CacheLoader } from './cache-loader.js';
import type { StoreOptions } from './options.js';
import type { WriteQueue } from './write-queue.js';
import { createWriteResult } from './write-result.js';
import type { EntryFormat } from './entry-format.js';
import type { Write } from './write.js';

export interface CollectionStoreParts<T, K> {
  readonly mg: Minigame;
  /** @internal */
  readonly tasks: FeatureContext['tasks'];
  readonly format: EntryFormat<T, K>;
  readonly queue: WriteQueue;
  readonly options: StoreOptions<unknown, unknown>;
  /** Returns true for an entry that must stay in memory, however full the cache is. */
  readonly isPinned?: ((key: string) => boolean) | undefined;
}

const REFRESH_SECONDS = 5;
/** With `mayLoadLate`, the plugin does not wait for a collection that has more entries than this. */
const MOST_ENTRIES_AT_START = 2000;
/** A late load waits this long, so that it does not slow the start of the other plugins. */
const LATE_LOAD_SECONDS = 2;

/**
 * Connects one collection's cache, write queue and backend for as long as its plugin is loaded. Its
 * methods take encoded keys.
 */
export class CollectionStore<T, K = unknown> {
  readonly format: EntryFormat<T, K>;
  readonly queue: WriteQueue;
  readonly cache: EntryCache<T>;
  readonly loader: CacheLoader<T>;
  /** @internal */
  readonly tasks: FeatureContext['tasks'];
  readonly log: Logger;
  readonly #queueLimit: number;
  readonly #writesAtOnce: boolean;
  readonly #stopListening: Cancel;
  #loading: Promise<void> | undefined;
  /** Resolves when it is known whether the collection loads late. */
  readonly #sizeChecked: Promise<void> | undefined;
  #loadsLate = false;
  #open = true;
  #refreshing = false;

  /** @internal */
  constructor({ mg, tasks, format, queue, options, isPinned }: CollectionStoreParts<T, K>) {
    const { load, cacheSize = 1000, queueLimit = 100_000, writeEvery } = options;
    const { refreshEvery = queue.storage.changes ? REFRESH_SECONDS : false } = options;
    this.format = format;
    this.queue = queue;
    this.tasks = tasks;
    this.log = mg.log;
    this.#queueLimit = queueLimit;
    this.#writesAtOnce = writeEvery === undefined;
    this.cache = new EntryCache({
      limit: load === 'on-demand' ? cacheSize : undefined,
      log: mg.log,
      same: (a, b) => format.same(a, b),
      isInUse: (key) => queue.has(key) || isPinned?.(key) === true,
    });
    this.loader = new CacheLoader(format, this.cache, queue);
    this.#stopListening = queue.onCommit(this.loader.committed);

    if (options.mayLoadLate && queue.storage.readSync && !this.cache.bounded) {
      this.#sizeChecked = tasks.track(this.#loadLateIfLarge(mg));
    }
    this.#readInBackground('load', () => this.readyToStart);
    if (writeEvery !== undefined) mg.repeat(writeEvery, () => queue.send());
    if (refreshEvery !== false)
      mg.repeat(refreshEvery, () => this.#readInBackground('refresh', this.loader.refresh));
    mg.onClose(() => this.#close());
  }

  /**
   * Rejects at the first failure. It cannot wait for a retry, because retries need ticks, and there
   * are no ticks while the first plugins load.
   */
  get ready(): Promise<void> {
    if (this.cache.bounded || this.cache.complete) return Promise.resolve();
    this.#loading ??= this.loader.refresh().finally(() => (this.#loading = undefined));
    return this.tasks.track(this.#loading);
  }

  /** Works like `ready`, but does not wait for a collection that loads late. */
  get readyToStart(): Promise<void> {
    return this.#sizeChecked?.then(() => (this.#loadsLate ? undefined : this.ready)) ?? this.ready;
  }

  /** True while a large collection has not loaded yet, and its plugin runs without it. */
  get isLoadingLate(): boolean {
    return this.#loadsLate && !this.cache.complete;
  }

  /** Retries a read until it works, or until the plugin is unloaded. */
  retryRead(purpose: string, read: () => Promise<unknown>): void {
    this.tasks.retry(`${purpose} ${this.format.title}`, async () => {
      if (this.#open) await read();
    });
  }

  assertLoaded(): void {
    if (this.cache.complete || this.cache.bounded) return;
    throw new NotLoadedError(
      `${this.format.title} has not been loaded yet. Await its ready first.`,
    );
  }

  /** Returns an entry from memory. During a late load, it reads the entry first if it must. */
  get(key: string): T | undefined {
    if (!this.isLoadingLate) this.assertLoaded();
    else if (!this.cache.knows(key)) this.loader.pullSync(key);
    return this.cache.get(key);
  }

  /** Replaces an entry. The value undefined deletes it. */
  put(key: string, value: T | undefined): void {
    const { format } = this;
    const document = format.write(value);
    this.#enqueue(key, {
      overwrites: true,
      apply(stored) {
        format.read(key, stored);
        return document;
      },
      settle: (failure) => failure && this.#report(key, failure.error),
    });
    this.cache.change(key, value);
  }

  update(key: string, recipe: unknown): Promise<T> {
    const { format } = this;
    return this.#transform(key, (before, kept) => {
      const base = before === undefined ? format.defaultEntry(key, kept) : before;
      const after = format.validate(key, applyRecipe(base, recipe));
      return { after, answer: after };
    });
  }

  take(key: string): Promise<T | undefined> {
    return this.#transform(key, (before) => ({ after: undefined, answer: before }));
  }

  /**
   * Queues a change that will run on the stored entry. If the entry is in memory, the change is
   * also applied there at once.
   */
  #transform<R>(
    key: string,
    change: (before: T | undefined, kept: T | undefined) => { after: T | undefined; answer: R },
  ): Promise<R> {
    const { format, cache, queue } = this;
    const kept = cache.entries.get(key);
    const pending = createWriteResult<R>(
      () => queue.send(),
      (error) => this.#report(key, error),
    );
    let answer: R;
    this.#enqueue(key, {
      overwrites: false,
      apply(stored) {
        const result = change(format.read(key, stored, kept), kept);
        answer = result.answer;
        return format.write(result.after);
      },
      settle: (failure) => pending.settle(answer, failure),
    });
    try {
      if (cache.knows(key)) cache.change(key, change(kept, kept).after);
    } catch {
      // The entry in memory may be older than another server's change. So only the run on the
      // stored entry can refuse the write.
      cache.touch(key);
    }
    return pending.promise;
  }

  #enqueue(key: string, write: Write): void {
    const { queue } = this;
    const fault = this.cache.faults.get(key);
    if (fault) throw new UnreadableDocumentError(fault.message);
    if (!queue.add(key, write, this.#queueLimit)) {
      throw new QueueFullError(
        `Entry ${show(key)} in ${this.format.title} was not changed: ${queue.size} writes are ` +
          'waiting for the backend, which is the queueLimit. They are kept until it takes them.',
      );
    }
    if (this.#writesAtOnce || !this.#open || queue.size * 2 >= this.#queueLimit) queue.send();
  }

  #report(key: string, error: unknown): void {
    const what = `Entry ${show(key)} in ${this.format.title}`;
    this.log.error(`${what} was not changed: ${messageOf(error)}`, error);
  }

  async #loadLateIfLarge(mg: Minigame): Promise<void> {
    const { storage, collection } = this.queue;
    // If the backend fails, the ordinary load reports that and tries again.
    const keys = await storage.keys(collection).catch(() => []);
    if (keys.length <= MOST_ENTRIES_AT_START) return;
    this.#loadsLate = true;
    if (this.#open) mg.delay(LATE_LOAD_SECONDS, () => this.retryRead('load', () => this.ready));
  }

  #readInBackground(purpose: string, read: () => Promise<void>): void {
    if (this.#refreshing) return;
    this.#refreshing = true;
    this.retryRead(purpose, () => read().then(() => (this.#refreshing = false)));
  }

  /** Writes are still accepted after this, because a plugin's own clean-up may run later. */
  #close(): void {
    this.#open = false;
    if (this.isLoadingLate) this.loader.abandon();
    this.cache.watchers.clear();
    this.#stopListening();
    this.queue.send();
  }
}
