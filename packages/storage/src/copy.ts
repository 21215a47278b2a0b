import { clauseOf, sameJson } from '@arenakit/base';
import {
  UnreadableDocumentError,
  UnsupportedError,
  type Json,
  type Storage,
  type Stored,
} from '@arenakit/core';
import { readMany, transact } from '@arenakit/core/internal';

/** The options of `copyStorage`. */
export interface CopyOptions {
  /**
   * Copies only the collections whose names begin with this text. The collections that servers may
   * share begin with `shared/`.
   */
  readonly prefix?: string;
  /** The names of the collections to copy. Set this if the source cannot list its collections. */
  readonly collections?: readonly string[];
  /**
   * Replaces a document in the target if it differs from the source. A document that cannot be read
   * is never replaced.
   */
  readonly overwrite?: boolean;
}

/** The result of `copyStorage`. The numbers count documents. */
export interface CopyResult {
  readonly copied: number;
  /** The number of documents that the target already had. */
  readonly identical: number;
  /** One sentence for each document that was not copied. It names the document and the reason. */
  readonly skipped: readonly string[];
}

const BATCH = 500;

async function collectionsOf(from: Storage, options: CopyOptions): Promise<string[]> {
  const names = options.collections ?? (await from.collections?.());
  if (names) return names.filter((name) => name.startsWith(options.prefix ?? '')).sort();
  throw new UnsupportedError(
    'The source cannot list its collections. Give it a collections() method, or name them.',
  );
}

/**
 * Copies documents from one storage to another without changing them, whatever their version. The
 * source is not changed, so you can run an interrupted copy again. First stop the servers that
 * write to the source.
 *
 * @example
 * ```ts
 * import { copyStorage, openFileStorage, openXmlStorage } from 'arenakit/storage';
 *
 * const from = await openFileStorage('data');
 * const to = await openXmlStorage('data-as-xml');
 * const { copied, skipped } = await copyStorage(from, to);
 * console.log(`Copied ${copied} documents and skipped ${skipped.length}.`);
 * await Promise.all([from.close(), to.close()]);
 * ```
 */
export async function copyStorage(
  from: Storage,
  to: Storage,
  options: CopyOptions = {},
): Promise<CopyResult> {
  const total = { copied: 0, identical: 0, skipped: [] as string[] };

  async function copyBatch(collection: string, keys: readonly string[]): Promise<void> {
    const sources = await readMany(from, collection, keys);
    let batch = { copied: 0, identical: 0, skipped: [] as string[] };

    function decide(targets: ReadonlyMap<string, Stored>): Map<string, Json> {
      const writes = new Map<string, Json>();
      const skipped: string[] = [];
      let identical = 0;
      for (const [key, source] of sources) {
        const target = targets.get(key);
        if (source === undefined) continue;
        if (source instanceof UnreadableDocumentError) {
          skipped.push(`Cannot read ${from.locate(collection, key)}: ${clauseOf(source)}.`);
        } else if (target instanceof UnreadableDocumentError) {
          skipped.push(`Cannot read ${to.locate(collection, key)}: ${clauseOf(target)}.`);
        } else if (sameJson(source, target)) identical++;
        else if (target === undefined || options.overwrite) writes.set(key, source);
        else skipped.push(`${to.locate(collection, key)} holds something else, which is kept.`);
      }
      batch = { copied: writes.size, identical, skipped };
      return writes;
    }

    const refusals: string[] = [];
    await transact(to, collection, keys, decide, ({ message }) => refusals.push(message))();
    total.copied += batch.copied - refusals.length;
    total.identical += batch.identical;
    total.skipped.push(...batch.skipped, ...refusals);
  }

  for (const collection of await collectionsOf(from, options)) {
    const keys = (await from.keys(collection)).sort();
    for (let start = 0; start < keys.length; start += BATCH) {
      await copyBatch(collection, keys.slice(start, start + BATCH));
    }
  }
  return total;
}
