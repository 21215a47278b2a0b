import { clauseOf, sameJson } from '@arenakit/base';
import {
  UnreadableDocumentError,
  UnsupportedError,
  type Json,
  type Storage,
  type Stored,
} from '@arenakit/core';
import { readMany, transact } from '@arenakit/core/internal';

/** For `copyStorage`. */
export interface CopyOptions {
  /** Only the collections whose names begin with this. `shared/` is what servers may share. */
  readonly prefix?: string;
  /** For a source that cannot list its own. */
  readonly collections?: readonly string[];
  /** Replaces a different document in the target. One that cannot be read is kept even so. */
  readonly overwrite?: boolean;
}

/** What `copyStorage` did, in documents. */
export interface CopyResult {
  readonly copied: number;
  /** The target had these already. */
  readonly identical: number;
  /** A sentence for each document that was not copied: where it is, and why. */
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
 * Copies documents as they are, whatever their version. The source is not changed, and a copy that
 * was interrupted can be run again. Stop the servers that write to the source first.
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

    await transact(to, collection, keys, decide)();
    total.copied += batch.copied;
    total.identical += batch.identical;
    total.skipped.push(...batch.skipped);
  }

  for (const collection of await collectionsOf(from, options)) {
    const keys = (await from.keys(collection)).sort();
    for (let start = 0; start < keys.length; start += BATCH) {
      await copyBatch(collection, keys.slice(start, start + BATCH));
    }
  }
  return total;
}
