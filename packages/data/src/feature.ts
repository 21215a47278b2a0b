import { check, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  type Feature,
  type FeatureContext,
  type Minigame,
} from '@arenakit/core';
import * as z from 'zod/mini';
import {
  MemoryAttachment,
  type MemoryAttachmentOptions,
  type MemoryTarget,
} from './attachment/memory.js';
import {
  Attachment,
  followEntities,
  type Entity,
  type AttachmentOptions,
  type Target,
} from './attachment/stored.js';
import { DataCollection } from './collection/collection.js';
import { callable, optionsSchema, type CollectionOptions } from './collection/options.js';
import { WriteQueue } from './collection/write-queue.js';
import { EntryFormat } from './collection/entry-format.js';
import { CollectionStore } from './collection/store.js';

type OpenStore = Pick<CollectionStore<unknown>, 'ready' | 'readyToStart' | 'queue'>;
type Saved<T, Transient> = unknown extends Transient ? T : T & Partial<Transient>;
type InMemoryOn<To, E> = To extends 'object' ? E : Entity<To>;

/**
 * Opens one plugin's data. No other plugin sees it, so names must be unique only within the plugin.
 */
export class PluginData {
  readonly #mg: Minigame;
  readonly #engine: FeatureContext;
  readonly #queues: Map<string, WriteQueue>;
  readonly #stores = new Map<string, OpenStore>();

  /** @internal */
  constructor(mg: Minigame, engine: FeatureContext, queues: Map<string, WriteQueue>) {
    this.#mg = mg;
    this.#engine = engine;
    this.#queues = queues;
  }

  /** Resolves when every collection and attachment that has been opened so far is loaded. */
  get ready(): Promise<void> {
    return Promise.all(Array.from(this.#stores.values(), ({ ready }) => ready)).then(() => {});
  }

  /** @internal Works like `ready`, but does not wait for the collections that load late. */
  get readyToStart(): Promise<void> {
    const stores = Array.from(this.#stores.values(), (store) => store.readyToStart);
    return Promise.all(stores).then(() => {});
  }

  /** @internal How many changes of all plugins wait to be written. */
  get allQueuedWrites(): number {
    return [...this.#queues.values()].reduce((sum, { size }) => sum + size, 0);
  }

  /** Opens a collection. The name may contain lower-case letters, digits, `-`, `_` and `.`. */
  collection<T, K = string, Transient = unknown>(
    name: string,
    options: CollectionOptions<T, K, Transient>,
  ): DataCollection<T & Transient, K, Saved<T, Transient>> {
    return new DataCollection(this.#open(name, options));
  }

  /** Attaches a stored value to each player, or to each entity of the kind that `to` names. */
  attachment<T, To extends Target = 'player', Transient = unknown>(
    name: string,
    options: AttachmentOptions<T, To, Transient>,
  ): Attachment<T & Transient, Entity<To>, Saved<T, Transient>>;
  /** Attaches a value that is not stored, and so needs no name. */
  attachment<T, To extends MemoryTarget = 'player', E extends object = object>(
    options: MemoryAttachmentOptions<T, To, InMemoryOn<To, E>>,
  ): MemoryAttachment<T, InMemoryOn<To, E>>;
  attachment(
    first: string | MemoryAttachmentOptions<unknown, MemoryTarget, never>,
    options?: AttachmentOptions<unknown, Target, unknown>,
  ): unknown {
    const mg = this.#mg;
    if (typeof first !== 'string') {
      const to = z.optional(z.enum(['player', 'arena', 'object']));
      this.#check('An attachment', z.strictObject({ initial: callable(), to }), first);
      return new MemoryAttachment(mg, first.initial, first.to ?? 'player');
    }
    const target = z.union(
      [z.enum(['player', 'arena']), callable()],
      'expected "player", "arena" or a function',
    );
    const own = z.object({ to: z.optional(target), key: z.optional(z.never('ids are the keys')) });
    this.#check(`Attachment ${show(first)}`, own, options);
    const { to = 'player', ...rest } = options as NonNullable<typeof options>;
    const storage = rest.storage ?? (to === 'arena' ? 'local' : 'shared');
    const isOnline = (id: string): boolean => to === 'player' && mg.getPlayer(id)?.id === id;
    const store = this.#open<unknown, string>(first, { ...rest, storage }, isOnline);
    followEntities(store, to, mg, this.#engine.host.players);
    return new Attachment(store, to);
  }

  /** Resolves when all the changes that the plugin has made so far are durable. */
  async flush(): Promise<void> {
    await Promise.all(Array.from(this.#stores.values(), ({ queue }) => queue.flush()));
  }

  #open<T, K>(
    name: string,
    options: CollectionOptions<unknown, K>,
    isPinned?: (key: string) => boolean,
  ): CollectionStore<T, K> {
    const mg = this.#mg;
    const { tasks, storage: local, sharedStorage: shared } = this.#engine;
    const title = `${show(name)} of ${mg.name}`;
    // This throws if the plugin has been unloaded, so it cannot touch the queue of its next
    // version.
    mg.use(data);
    if (typeof name !== 'string' || !/^[a-z0-9_.-]{1,64}$/.test(name)) {
      throw new InvalidArgumentError(
        `${show(name)} cannot name a collection. Use up to 64 lower-case letters, digits, - _ and .`,
      );
    }
    if (this.#stores.has(name)) throw new InvalidArgumentError(`${title} is open already.`);
    this.#check(`Collection ${show(name)}`, optionsSchema(), options);

    const { storage: place = 'shared' } = options;
    const storage = typeof place === 'string' ? { local, shared }[place] : place;
    const collection = `${place === 'local' ? 'local' : 'shared'}/${mg.id}/${name}`;
    const queue = this.#queues.get(collection) ?? new WriteQueue(collection, storage, tasks);
    queue.storage = storage;
    this.#queues.set(collection, queue);
    const format = new EntryFormat<T, K>({ title, collection, storage }, options);
    const store = new CollectionStore({ mg, tasks, format, queue, options, isPinned });
    this.#stores.set(name, store);
    return store;
  }

  #check(what: string, schema: z.ZodMiniType, options: unknown): void {
    const fail = (fault: string): Error =>
      new InvalidArgumentError(`${what} of ${this.#mg.name} is not valid: ${fault}.`);
    check(schema, options, fail);
  }
}

/**
 * The feature that gives a plugin cached collections and attachments.
 *
 * @example
 * ```ts
 * import { data } from 'arenakit/data';
 * import * as z from 'zod';
 *
 * const plays = mg.use(data).collection('plays', { schema: z.int().default(0) });
 * mg.on('round:ended', ({ round }) => plays.update(round.arena.id, (count) => count + 1));
 * ```
 */
export const data: Feature<PluginData> = {
  name: 'data',
  shared: true,
  install(engine) {
    const queues = new Map<string, WriteQueue>();
    return (mg) => {
      const api = new PluginData(mg, engine, queues);
      // The plugin starts even if its backend is unavailable. The failure is logged and retried.
      engine.plugins.watch(mg, { starting: () => api.readyToStart.catch(() => undefined) });
      return api;
    };
  },
};
