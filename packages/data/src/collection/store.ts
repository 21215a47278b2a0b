import { messageOf, show } from '@arenakit/base';
import {
  UnreadableDocumentError,
  type FeatureContext,
  type Logger,
  type Minigame,
} from '@arenakit/core';
import { NotLoadedError, QueueFullError } from '../errors.js';
import { cook } from '../recipe.js';
import { Cache } from './cache.js';
import { Mirror } from './mirror.js';
import type { StoreOptions } from './options.js';
import type { Outbox } from './outbox.js';
import { createOutcome } from './outcome.js';
import type { Shape } from './shape.js';
import type { Write } from './write.js';

export interface StoreParts<T, K> {
  readonly mg: Minigame;
  /** @internal */
  readonly chores: FeatureContext['chores'];
  readonly shape: Shape<T, K>;
  readonly outbox: Outbox;
  readonly options: StoreOptions<unknown, unknown>;
  /** Entries that stay in memory, however full the cache is. */
  readonly isHeld?: ((key: string) => boolean) | undefined;
}

const REFRESH_SECONDS = 5;

/** One collection for as long as its plugin is loaded, by encoded key. */
export class Store<T, K = unknown> {
  readonly shape: Shape<T, K>;
  readonly outbox: Outbox;
  readonly cache: Cache<T>;
  readonly mirror: Mirror<T>;
  /** @internal */
  readonly chores: FeatureContext['chores'];
  readonly log: Logger;
  readonly #queueLimit: number;
  readonly #writesAtOnce: boolean;
  #loading: Promise<void> | undefined;
  #open = true;
  #refreshing = false;

  /** @internal */
  constructor({ mg, chores, shape, outbox, options, isHeld }: StoreParts<T, K>) {
    const { load, cacheSize = 1000, queueLimit = 100_000, writeEvery } = options;
    const { refreshEvery = outbox.storage.changes ? REFRESH_SECONDS : false } = options;
    this.shape = shape;
    this.outbox = outbox;
    this.chores = chores;
    this.log = mg.log;
    this.#queueLimit = queueLimit;
    this.#writesAtOnce = writeEvery === undefined;
    this.cache = new Cache({
      limit: load === 'on-demand' ? cacheSize : undefined,
      log: mg.log,
      same: (a, b) => shape.same(a, b),
      isInUse: (key) => outbox.has(key) || isHeld?.(key) === true,
    });
    this.mirror = new Mirror(shape, this.cache, outbox);
    outbox.onCommit = this.mirror.committed;

    this.#keepUp('load', () => this.ready);
    if (writeEvery !== undefined) mg.repeat(writeEvery, () => outbox.send());
    if (refreshEvery !== false)
      mg.repeat(refreshEvery, () => this.#keepUp('refresh', this.mirror.refresh));
    mg.onClose(() => this.#close());
  }

  /** It rejects rather than wait for a retry, since no tick comes while the first plugins load. */
  get ready(): Promise<void> {
    if (this.cache.bounded || this.cache.complete) return Promise.resolve();
    this.#loading ??= this.mirror.refresh().finally(() => (this.#loading = undefined));
    return this.chores.track(this.#loading);
  }

  /** Retries a read until it works, or until the plugin is unloaded. */
  insist(purpose: string, read: () => Promise<unknown>): void {
    this.chores.insist(`${purpose} ${this.shape.title}`, async () => {
      if (this.#open) await read();
    });
  }

  assertLoaded(): void {
    if (this.cache.complete || this.cache.bounded) return;
    throw new NotLoadedError(`${this.shape.title} has not been loaded yet. Await its ready first.`);
  }

  /** Undefined deletes. */
  put(key: string, value: T | undefined): void {
    const { shape } = this;
    const document = shape.write(value);
    this.#enqueue(key, {
      blind: true,
      apply(stored) {
        shape.read(key, stored);
        return document;
      },
      settle: (failure) => failure && this.#report(key, failure.error),
    });
    this.cache.change(key, value);
  }

  update(key: string, recipe: unknown): Promise<T> {
    const { shape } = this;
    return this.#transform(key, (before, kept) => {
      const base = before === undefined ? shape.fresh(key, kept) : before;
      const after = shape.validate(key, cook(base, recipe));
      return { after, answer: after };
    });
  }

  take(key: string): Promise<T | undefined> {
    return this.#transform(key, (before) => ({ after: undefined, answer: before }));
  }

  /** Shows the change at once if the entry is in memory, and makes it for good on what is stored. */
  #transform<R>(
    key: string,
    change: (before: T | undefined, kept: T | undefined) => { after: T | undefined; answer: R },
  ): Promise<R> {
    const { shape, cache, outbox } = this;
    const kept = cache.entries.get(key);
    const outcome = createOutcome<R>(
      () => outbox.send(),
      (error) => this.#report(key, error),
    );
    let answer: R;
    this.#enqueue(key, {
      blind: false,
      apply(stored) {
        const result = change(shape.read(key, stored, kept), kept);
        answer = result.answer;
        return shape.write(result.after);
      },
      settle: (failure) => outcome.settle(answer, failure),
    });
    try {
      if (cache.knows(key)) cache.change(key, change(kept, kept).after);
    } catch {
      // Memory may be behind another server, so only the run on what is stored can refuse.
      cache.touch(key);
    }
    return outcome.promise;
  }

  #enqueue(key: string, write: Write): void {
    const { outbox } = this;
    const fault = this.cache.faults.get(key);
    if (fault) throw new UnreadableDocumentError(fault.message);
    if (!outbox.add(key, write, this.#queueLimit)) {
      throw new QueueFullError(
        `Entry ${show(key)} in ${this.shape.title} was not changed: ${outbox.size} writes are ` +
          'waiting for the backend, which is the queueLimit. They are kept until it takes them.',
      );
    }
    if (this.#writesAtOnce || !this.#open || outbox.size * 2 >= this.#queueLimit) outbox.send();
  }

  #report(key: string, error: unknown): void {
    const what = `Entry ${show(key)} in ${this.shape.title}`;
    this.log.error(`${what} was not changed: ${messageOf(error)}`, error);
  }

  #keepUp(purpose: string, read: () => Promise<void>): void {
    if (this.#refreshing) return;
    this.#refreshing = true;
    this.insist(purpose, () => read().then(() => (this.#refreshing = false)));
  }

  /** Writes are still taken afterwards, since a plugin's own clean-up may come later than this. */
  #close(): void {
    this.#open = false;
    this.cache.watchers.clear();
    this.outbox.onCommit = undefined;
    this.outbox.send();
  }
}
