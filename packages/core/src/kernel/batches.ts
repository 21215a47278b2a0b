import { messageOf, type Json } from '@arenakit/base';
import { UnreadableDocumentError, UnwritableDocumentError } from '../contracts/errors.js';
import type { Decide, Storage, Stored } from '../contracts/storage.js';

const BATCH_SIZE = 64;

/**
 * Works on the items in batches. If one fails, the error is thrown after its whole batch has
 * finished.
 */
export async function inBatches<T, R>(
  items: readonly T[],
  work: (item: T) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  for (let start = 0; start < items.length; start += BATCH_SIZE) {
    for (const result of await Promise.allSettled(
      items.slice(start, start + BATCH_SIZE).map(work),
    )) {
      if (result.status === 'rejected') throw result.reason;
      results.push(result.value);
    }
  }
  return results;
}

/** Returns the error of a read if it means that the document is damaged. Throws any other error. */
export function asUnreadable(cause: unknown): UnreadableDocumentError {
  if (cause instanceof UnreadableDocumentError) return cause;
  if (!(cause instanceof SyntaxError)) throw cause;
  return new UnreadableDocumentError(messageOf(cause), { cause });
}

/**
 * Reads several documents. It rejects if the backend cannot be reached, but not for a damaged
 * document.
 */
export async function readMany(
  storage: Pick<Storage, 'read'>,
  collection: string,
  keys: readonly string[],
): Promise<Map<string, Stored>> {
  const read = async (key: string): Promise<[string, Stored]> => {
    try {
      return [key, await storage.read(collection, key)];
    } catch (error) {
      return [key, asUnreadable(error)];
    }
  };
  return new Map(await inBatches(keys, read));
}

type Backend = Pick<Storage, 'read' | 'write' | 'delete' | 'transaction'>;

/**
 * A backend without `transaction` has a single user, so it is enough to decide once and to repeat
 * the writes that failed.
 */
function transactByKey(
  storage: Backend,
  collection: string,
  keys: readonly string[],
  decide: Decide,
  refused: ReadonlySet<string>,
): () => Promise<void> {
  let unwritten: Map<string, Json | undefined> | undefined;
  return async () => {
    const left = (unwritten ??= new Map(decide(await readMany(storage, collection, keys))));
    for (const key of refused) left.delete(key);
    await inBatches([...left], async ([key, document]) => {
      if (document === undefined) await storage.delete(collection, key);
      else await storage.write(collection, key, document);
      left.delete(key);
    });
  };
}

/**
 * Works like the backend's `transaction`, also for a backend that has none. If the backend can
 * never store one of the documents, `onRefused` is called, and the others are written without it.
 * Without `onRefused`, that error is thrown like any other.
 */
export function transact(
  storage: Backend,
  collection: string,
  keys: readonly string[],
  decide: Decide,
  onRefused?: (error: UnwritableDocumentError) => void,
): () => Promise<void> {
  const refused = new Set<string>();
  const decideOthers: Decide = (stored) => {
    const documents = decide(stored);
    if (refused.size === 0) return documents;
    return new Map([...documents].filter(([key]) => !refused.has(key)));
  };
  const attempt =
    storage.transaction?.(collection, keys, decideOthers) ??
    transactByKey(storage, collection, keys, decide, refused);
  return async () => {
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        const isRefusal = error instanceof UnwritableDocumentError && !refused.has(error.key);
        if (!isRefusal || !onRefused) throw error;
        refused.add(error.key);
        onRefused(error);
      }
    }
  };
}
