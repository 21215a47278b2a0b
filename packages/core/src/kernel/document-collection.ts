import { coalesce, messageOf, show, type Logger } from '@arenakit/base';
import { StaleHandleError, UnreadableDocumentError } from '../contracts/errors.js';
import type { Storage } from '../contracts/storage.js';
import type { BackgroundTasks } from './background-tasks.js';
import { inBatches } from './batches.js';
import { readDocument, writeDocument, type DocumentFormat } from './document.js';
import type { Scheduler } from './scheduler.js';

export interface CollectionDependencies {
  readonly storage: Storage;
  readonly scheduler: Scheduler;
  readonly tasks: BackgroundTasks;
  readonly log: Logger;
}

/** The next state of one document. It is kept until storage has written it. */
interface Change<T> {
  /** Undefined deletes the document. */
  data: T | undefined;
  unsent: boolean;
  scheduled: boolean;
  readonly send: () => Promise<void>;
}

/**
 * Stored documents of one format, held in memory. A change is visible at once. It is written at the
 * end of the tick, once for all changes to that document. A write that fails is retried until it
 * succeeds.
 *
 * @example
 * ```ts
 * import type { Feature } from 'arenakit';
 * import * as z from 'zod';
 *
 * const visits: Feature = {
 *   name: 'visits',
 *   install(engine) {
 *     const counts = engine.collection({ collection: 'visits', schema: z.number() });
 *     engine.everyGame.on('player:joined', async ({ player }) => {
 *       await counts.loaded;
 *       counts.set(player.id, (counts.documents.get(player.id) ?? 0) + 1);
 *     });
 *     return () => counts;
 *   },
 * };
 *
 * mg.use(visits);
 * ```
 */
export class DocumentCollection<T> {
  /** Resolves when the stored documents have been read. Until then, `documents` lacks them. */
  readonly loaded: Promise<void>;
  readonly #format: DocumentFormat<T>;
  readonly #deps: CollectionDependencies;
  readonly #documents = new Map<string, T>();
  readonly #unreadable = new Map<string, string>();
  readonly #changes = new Map<string, Change<T>>();
  #closed = false;

  /** @internal It reads storage once `earlierWrites` has resolved. */
  constructor(
    format: DocumentFormat<T>,
    deps: CollectionDependencies,
    earlierWrites?: Promise<unknown>,
  ) {
    this.#format = format;
    this.#deps = deps;
    this.loaded = deps.tasks.track(this.#load(earlierWrites));
  }

  get documents(): ReadonlyMap<string, T> {
    return this.#documents;
  }

  /** The reason why each damaged or newer document could not be read, by key. */
  get unreadable(): ReadonlyMap<string, string> {
    return this.#unreadable;
  }

  /** @internal How many documents have changes that are not written yet. */
  get queuedWrites(): number {
    return this.#changes.size;
  }

  /** @internal Returns the first of the keys `prefix1`, `prefix2` and so on that is not in use. */
  freeKey(prefix: string, from = 1): string {
    for (let number = from; ; number++) {
      const key = `${prefix}${number}`;
      const taken = this.#documents.has(key) || this.#changes.has(key) || this.#unreadable.has(key);
      if (!taken) return key;
    }
  }

  /** Returns the place where an owner finds the document, such as the path of its file. */
  locate(key: string): string {
    return this.#deps.storage.locate(this.#format.collection, key);
  }

  /**
   * Sets a document. If the stored one could not be read, it throws an `UnreadableDocumentError`
   * and does not overwrite it.
   */
  set(key: string, data: T): void {
    this.#change(key, data);
    this.#documents.set(key, data);
  }

  delete(key: string): void {
    this.#change(key, undefined);
    this.#documents.delete(key);
  }

  /**
   * Writes the changes to these keys now, or all changes if no keys are passed. Resolves when they
   * would survive a crash.
   */
  async flush(keys: Iterable<string> = this.#changes.keys()): Promise<void> {
    const changes = Array.from(keys, (key) => this.#changes.get(key));
    await Promise.all(changes.map(async (change) => change?.send()));
  }

  /** @internal Refuses further changes. The changes that were made before are still written. */
  close(): void {
    this.#closed = true;
  }

  async #load(earlierWrites: Promise<unknown> | undefined): Promise<void> {
    if (earlierWrites) await earlierWrites;
    const keys = (await this.#deps.storage.keys(this.#format.collection)).sort();
    const read = await inBatches(keys, (key) => this.#read(key));
    keys.forEach((key, i) => {
      const data = read[i];
      if (data !== undefined && !this.#changes.has(key)) this.#documents.set(key, data);
    });
  }

  async #read(key: string): Promise<T | undefined> {
    try {
      return await readDocument(this.#deps.storage, this.#format, key);
    } catch (error) {
      this.#unreadable.set(key, messageOf(error));
      this.#deps.log.error(messageOf(error));
      return undefined;
    }
  }

  #assertWritable(key: string): void {
    const fault = this.#unreadable.get(key);
    if (fault !== undefined) throw new UnreadableDocumentError(fault);
  }

  #change(key: string, data: T | undefined): void {
    if (this.#closed) {
      const name = show(this.#format.collection);
      throw new StaleHandleError(`The collection ${name} was closed when its feature was removed.`);
    }
    this.#assertWritable(key);
    const change: Change<T> = this.#changes.get(key) ?? {
      data,
      unsent: true,
      scheduled: false,
      send: coalesce(() => this.#deps.tasks.track(this.#send(key, change))),
    };
    this.#changes.set(key, Object.assign(change, { data, unsent: true }));
    if (!change.scheduled) this.#schedule(key, change);
  }

  #schedule(key: string, change: Change<T>): void {
    change.scheduled = true;
    this.#deps.scheduler.atEndOfTick(() => {
      this.#deps.tasks.retry(`write ${this.locate(key)}`, change.send, () => {
        change.scheduled = false;
        if (change.unsent) this.#schedule(key, change);
      });
    });
  }

  async #send(key: string, change: Change<T>): Promise<void> {
    await this.loaded;
    if (!change.unsent) return;
    this.#assertWritable(key);
    const { storage } = this.#deps;
    change.unsent = false;
    try {
      if (change.data === undefined) await storage.delete(this.#format.collection, key);
      else await writeDocument(storage, this.#format, key, change.data);
    } catch (error) {
      change.unsent = true;
      throw error;
    }
    if (!change.unsent) this.#changes.delete(key);
  }
}
