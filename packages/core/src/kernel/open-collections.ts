import { InvalidArgumentError, show } from '@arenakit/base';
import { DocumentCollection, type CollectionDependencies } from './document-collection.js';
import type { DocumentFormat } from './document.js';

/** The host keeps its own documents under `host`, and under names such as `host-journal`. */
const COLLECTION_NAME = /^(?!host(-|$))[a-z][a-z0-9-]{0,63}$/;

/** Opens the collections of one storage, and makes sure that each has only one user at a time. */
export class OpenCollections {
  readonly #deps: CollectionDependencies;
  readonly #open = new Map<string, DocumentCollection<unknown>>();
  /** Closed collections by name. They may still have changes that are not written. */
  readonly #closed = new Map<string, Set<DocumentCollection<unknown>>>();

  constructor(deps: CollectionDependencies) {
    this.#deps = deps;
  }

  /** How many documents have changes that are not written yet. */
  get queuedWrites(): number {
    const closed = [...this.#closed.values()].flatMap((collections) => [...collections]);
    return [...this.#open.values(), ...closed].reduce((sum, one) => sum + one.queuedWrites, 0);
  }

  open<T>(format: DocumentFormat<T>): DocumentCollection<T> {
    const name = format?.collection;
    if (typeof name !== 'string' || !COLLECTION_NAME.test(name)) {
      throw new InvalidArgumentError(
        `${show(name)} cannot be the name of a collection. Use up to 64 lower-case letters, ` +
          'digits and hyphens. The first word must not be "host".',
      );
    }
    if (this.#open.has(name)) {
      throw new InvalidArgumentError(
        `The collection ${show(name)} is used by another feature or by the engine. ` +
          'Choose another name.',
      );
    }
    const earlier = this.#closed.get(name);
    const earlierWrites = earlier && Promise.all(Array.from(earlier, (old) => old.flush()));
    const collection = new DocumentCollection(format, this.#deps, earlierWrites);
    this.#open.set(name, collection);
    return collection;
  }

  /** Lets the name be opened again. The next user reads everything that this one wrote. */
  close(name: string): void {
    const collection = this.#open.get(name);
    if (!collection) return;
    collection.close();
    this.#open.delete(name);
    const closed = this.#closed.get(name) ?? new Set();
    this.#closed.set(name, closed.add(collection));
    const forget = (): void => {
      closed.delete(collection);
      if (closed.size === 0) this.#closed.delete(name);
    };
    // A write that fails is logged and retried by the collection.
    collection.flush().then(forget, () => undefined);
  }

  /** Resolves when every open collection has been read. */
  async loaded(): Promise<void> {
    await Promise.all(Array.from(this.#open.values(), ({ loaded }) => loaded));
  }
}
