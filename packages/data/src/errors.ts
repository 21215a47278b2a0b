import { ArenakitError, StorageError } from '@arenakit/core';

/** So many writes are waiting for the backend that this one was refused. Nothing has changed. */
export class QueueFullError extends StorageError {
  override readonly name = 'QueueFullError';
  override readonly code = 'QUEUE_FULL';
}

/** Memory cannot answer yet, and a guess could lead to overwriting what is stored. */
export class NotLoadedError extends ArenakitError {
  override readonly name = 'NotLoadedError';
  readonly code = 'NOT_LOADED';
}

/** There is no such entry, and the schema has no defaults to make one from. */
export class NoSuchEntryError extends ArenakitError {
  override readonly name = 'NoSuchEntryError';
  readonly code = 'NO_SUCH_ENTRY';
}
