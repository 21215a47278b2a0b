import { check, clauseOf, storedJson, type Json } from '@arenakit/base';
import * as z from 'zod/mini';
import { UnreadableDocumentError } from '../contracts/errors.js';
import type { Storage } from '../contracts/storage.js';

/** Describes one kind of stored document. Each document is kept as `{ version, data }`. */
export interface DocumentFormat<T> {
  readonly collection: string;
  /** The shape of the current version, which must consist of JSON values. */
  readonly schema: z.core.$ZodType<T>;
  /**
   * The first function turns version 1 into version 2, and so on. Adding one increases the current
   * version.
   */
  readonly migrations?: readonly ((data: Json) => Json)[];
}

const envelope = z.object({ version: z.int().check(z.positive()), data: storedJson });

function currentVersion(format: DocumentFormat<unknown>): number {
  return (format.migrations?.length ?? 0) + 1;
}

/**
 * Returns an error that says where the document is, what is wrong with it, and what the owner can
 * do.
 */
export function unreadableAt(place: string, cause: unknown): UnreadableDocumentError {
  return new UnreadableDocumentError(
    `Cannot read ${place}: ${clauseOf(cause)}. ` +
      'It is left as it is. Repair it or move it away, and restart.',
    { cause },
  );
}

/**
 * Migrates and validates a document. If it throws, pass the error to `unreadableAt` as the cause.
 */
export function fromDocument<T>(format: DocumentFormat<T>, document: Json): T {
  const damaged = (fault: string): Error => new Error(`it is damaged (${fault})`);
  const { version, data } = check(envelope, document, damaged);
  const current = currentVersion(format);
  if (version > current) {
    throw new Error(`it has version ${version}, from a newer release; this one reads ${current}`);
  }
  const steps = format.migrations?.slice(version - 1) ?? [];
  const migrated = steps.reduce((older, migrate) => migrate(older), data);
  return check(format.schema, migrated, damaged);
}

export function toDocument<T>(format: DocumentFormat<T>, data: T): Json {
  return { version: currentVersion(format), data: data as Json };
}

/**
 * Reads, migrates and validates a document. Any failure is thrown as an `UnreadableDocumentError`.
 */
export async function readDocument<T>(
  storage: Storage,
  format: DocumentFormat<T>,
  key: string,
): Promise<T | undefined> {
  try {
    const stored = await storage.read(format.collection, key);
    return stored === undefined ? undefined : fromDocument(format, stored);
  } catch (cause) {
    throw unreadableAt(storage.locate(format.collection, key), cause);
  }
}

/** Works like `readDocument`. Call it only for a storage that has `readSync`. */
export function readDocumentSync<T>(
  storage: Storage,
  format: DocumentFormat<T>,
  key: string,
): T | undefined {
  try {
    const stored = storage.readSync?.(format.collection, key);
    return stored === undefined ? undefined : fromDocument(format, stored);
  } catch (cause) {
    throw unreadableAt(storage.locate(format.collection, key), cause);
  }
}

export function writeDocument<T>(
  storage: Storage,
  format: DocumentFormat<T>,
  key: string,
  data: T,
): Promise<void> {
  return storage.write(format.collection, key, toDocument(format, data));
}
