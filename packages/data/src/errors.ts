import { ArenakitError, StorageError } from '@arenakit/core';

/** A write was refused because too many writes are waiting for the backend. Nothing has changed. */
export class QueueFullError extends StorageError {
  override readonly name = 'QueueFullError';
  override readonly code = 'QUEUE_FULL';
}

/** The entry is not in memory yet. Guessing its value could overwrite the stored entry. */
export class NotLoadedError extends ArenakitError {
  override readonly name = 'NotLoadedError';
  readonly code = 'NOT_LOADED';
}

/** The entry does not exist, and the schema has no defaults from which to create it. */
export class NoSuchEntryError extends ArenakitError {
  override readonly name = 'NoSuchEntryError';
  readonly code = 'NO_SUCH_ENTRY';
}
