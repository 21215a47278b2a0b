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
import { Outbox } from './collection/outbox.js';
import { Shape } from './collection/shape.js';
import { Store } from './collection/store.js';

type Saved<T, Transient> = unknown extends Transient ? T : T & Partial<Transient>;
type InMemoryOn<To, E> = To extends 'object' ? E : Entity<To>;

/** One plugin's data. No other plugin sees it, so names need only differ within the plugin. */
export class PluginData {
  readonly #mg: Minigame;
  readonly #engine: FeatureContext;
  readonly #outboxes: Map<string, Outbox>;
  readonly #stores = new Map<string, Pick<Store<unknown>, 'ready' | 'outbox'>>();

  /** @internal */
  constructor(mg: Minigame, engine: FeatureContext, outboxes: Map<string, Outbox>) {
    this.#mg = mg;
    this.#engine = engine;
    this.#outboxes = outboxes;
  }

  /** Resolves when everything that has been opened so far is loaded. */
  get ready(): Promise<void> {
    return Promise.all(Array.from(this.#stores.values(), ({ ready }) => ready)).then(() => {});
  }

  /** The name is of lower-case letters, digits, `-`, `_` and `.`. */
  collection<T, K = string, Transient = unknown>(
    name: string,
    options: CollectionOptions<T, K, Transient>,
  ): DataCollection<T & Transient, K, Saved<T, Transient>> {
    return new DataCollection(this.#open(name, options));
  }

  /** A stored value on each player, or on what `to` names. */
  attachment<T, To extends Target = 'player', Transient = unknown>(
    name: string,
    options: AttachmentOptions<T, To, Transient>,
  ): Attachment<T & Transient, Entity<To>, Saved<T, Transient>>;
  /** A value that is not stored, and so needs no name. */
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

  /** Resolves when the changes so far to all of the plugin's data are durable. */
  async flush(): Promise<void> {
    await Promise.all(Array.from(this.#stores.values(), ({ outbox }) => outbox.flush()));
  }

  #open<T, K>(
    name: string,
    options: CollectionOptions<unknown, K>,
    isHeld?: (key: string) => boolean,
  ): Store<T, K> {
    const mg = this.#mg;
    const { chores, storage: local, sharedStorage: shared } = this.#engine;
    const title = `${show(name)} of ${mg.name}`;
    // Throws if the plugin has been unloaded, before its successor's queue is touched.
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
    const outbox = this.#outboxes.get(collection) ?? new Outbox(collection, storage, chores);
    this.#outboxes.set(collection, Object.assign(outbox, { storage }));
    const shape = new Shape<T, K>({ title, collection, storage }, options);
    const store = new Store({ mg, chores, shape, outbox, options, isHeld });
    this.#stores.set(name, store);
    return store;
  }

  #check(what: string, schema: z.ZodMiniType, options: unknown): void {
    const fail = (fault: string): Error =>
      new InvalidArgumentError(`${what} of ${this.#mg.name} is not valid: ${fault}.`);
    check(schema, options, fail);
  }
}

/** Cached collections and attachments: `mg.use(data)`. */
export const data: Feature<PluginData> = {
  name: 'data',
  shared: true,
  install(engine) {
    const outboxes = new Map<string, Outbox>();
    return (mg) => {
      const api = new PluginData(mg, engine, outboxes);
      // A backend that is away has been logged, and is retried. It does not stop the plugin.
      engine.plugins.watch(mg, { starting: () => api.ready.catch(() => undefined) });
      return api;
    };
  },
};
