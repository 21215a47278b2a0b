import { coalesce, messageOf, type Logger } from '@arenakit/base';
import { UnreadableDocumentError } from '../errors.js';
import type { Scheduler } from '../time/scheduler.js';
import { inBatches } from './batches.js';
import type { Chores } from './chores.js';
import { readDocument, writeDocument, type DocumentFormat } from './document.js';
import type { Storage } from './storage.js';

interface Surroundings {
  readonly storage: Storage;
  readonly scheduler: Scheduler;
  readonly chores: Chores;
  readonly log: Logger;
}

/** The next state of one document, until storage has it. */
interface Change<T> {
  /** Undefined deletes the document. */
  data: T | undefined;
  unsent: boolean;
  scheduled: boolean;
  readonly send: () => Promise<void>;
}

/**
 * Documents of one format, held in memory. A change is visible at once, is written at the end of the
 * tick however often it was made, and is retried until storage takes it.
 */
export class Collection<T> {
  /** Resolves when what was stored has been read. */
  readonly loaded: Promise<void>;
  readonly #format: DocumentFormat<T>;
  readonly #around: Surroundings;
  readonly #documents = new Map<string, T>();
  readonly #unreadable = new Map<string, string>();
  readonly #changes = new Map<string, Change<T>>();

  /** @internal */
  constructor(format: DocumentFormat<T>, around: Surroundings) {
    this.#format = format;
    this.#around = around;
    this.loaded = around.chores.track(this.#load());
  }

  get documents(): ReadonlyMap<string, T> {
    return this.#documents;
  }

  /** Why each damaged or newer document could not be read, by key. */
  get unreadable(): ReadonlyMap<string, string> {
    return this.#unreadable;
  }

  /** The first of `prefix1`, `prefix2`... that is not in use. */
  freeKey(prefix: string, from = 1): string {
    for (let number = from; ; number++) {
      const key = `${prefix}${number}`;
      const taken = this.#documents.has(key) || this.#changes.has(key) || this.#unreadable.has(key);
      if (!taken) return key;
    }
  }

  locate(key: string): string {
    return this.#around.storage.locate(this.#format.collection, key);
  }

  /** Throws an `UnreadableDocumentError` rather than overwrite what could not be read. */
  set(key: string, data: T): void {
    this.#change(key, data);
    this.#documents.set(key, data);
  }

  delete(key: string): void {
    this.#change(key, undefined);
    this.#documents.delete(key);
  }

  /** Writes now. Resolves when the changes made so far to these keys, or to all, are durable. */
  async flush(keys: Iterable<string> = this.#changes.keys()): Promise<void> {
    const changes = Array.from(keys, (key) => this.#changes.get(key));
    await Promise.all(changes.map(async (change) => change?.send()));
  }

  async #load(): Promise<void> {
    const keys = (await this.#around.storage.keys(this.#format.collection)).sort();
    const read = await inBatches(keys, (key) => this.#read(key));
    keys.forEach((key, i) => {
      const data = read[i];
      if (data !== undefined && !this.#changes.has(key)) this.#documents.set(key, data);
    });
  }

  async #read(key: string): Promise<T | undefined> {
    try {
      return await readDocument(this.#around.storage, this.#format, key);
    } catch (error) {
      this.#unreadable.set(key, messageOf(error));
      this.#around.log.error(messageOf(error));
      return undefined;
    }
  }

  #assertWritable(key: string): void {
    const fault = this.#unreadable.get(key);
    if (fault !== undefined) throw new UnreadableDocumentError(fault);
  }

  #change(key: string, data: T | undefined): void {
    this.#assertWritable(key);
    const change: Change<T> = this.#changes.get(key) ?? {
      data,
      unsent: true,
      scheduled: false,
      send: coalesce(() => this.#around.chores.track(this.#send(key, change))),
    };
    this.#changes.set(key, Object.assign(change, { data, unsent: true }));
    if (!change.scheduled) this.#schedule(key, change);
  }

  #schedule(key: string, change: Change<T>): void {
    change.scheduled = true;
    this.#around.scheduler.atEndOfTick(() => {
      this.#around.chores.insist(`write ${this.locate(key)}`, change.send, () => {
        change.scheduled = false;
        if (change.unsent) this.#schedule(key, change);
      });
    });
  }

  async #send(key: string, change: Change<T>): Promise<void> {
    await this.loaded;
    if (!change.unsent) return;
    this.#assertWritable(key);
    const { storage } = this.#around;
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
