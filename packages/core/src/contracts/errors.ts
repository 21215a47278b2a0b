import { ArenakitError } from '@arenakit/base';

/** A config key or a setting is unknown, or its value is not valid. */
export class InvalidConfigError extends ArenakitError {
  override readonly name = 'InvalidConfigError';
  readonly code = 'INVALID_CONFIG';
}

/** A position, a world or a spawn is not valid, or cannot be used there. */
export class InvalidLocationError extends ArenakitError {
  override readonly name = 'InvalidLocationError';
  readonly code = 'INVALID_LOCATION';
}

/** A plugin's definition is not valid. */
export class InvalidPluginError extends ArenakitError {
  override readonly name = 'InvalidPluginError';
  readonly code = 'INVALID_PLUGIN';
}

/** The plugin already has an arena with this name. */
export class ArenaExistsError extends ArenakitError {
  override readonly name = 'ArenaExistsError';
  readonly code = 'ARENA_EXISTS';
}

/** The arena already has a round. */
export class RoundExistsError extends ArenakitError {
  override readonly name = 'RoundExistsError';
  readonly code = 'ROUND_EXISTS';
}

/** A plugin with this name is already loaded. */
export class PluginExistsError extends ArenakitError {
  override readonly name = 'PluginExistsError';
  readonly code = 'PLUGIN_EXISTS';
}

/** The arena does not exist, or has been deleted. */
export class NoSuchArenaError extends ArenakitError {
  override readonly name = 'NoSuchArenaError';
  readonly code = 'NO_SUCH_ARENA';
}

/** The player is not in the round, or has left it. */
export class NoSuchPlayerError extends ArenakitError {
  override readonly name = 'NoSuchPlayerError';
  readonly code = 'NO_SUCH_PLAYER';
}

/** No plugin with this name is loaded. */
export class NoSuchPluginError extends ArenakitError {
  override readonly name = 'NoSuchPluginError';
  readonly code = 'NO_SUCH_PLUGIN';
}

/** The plugin has no stage with this name. */
export class NoSuchStageError extends ArenakitError {
  override readonly name = 'NoSuchStageError';
  readonly code = 'NO_SUCH_STAGE';
}

/** A destroyed round, an unloaded plugin or a stopped engine was used. */
export class StaleHandleError extends ArenakitError {
  override readonly name = 'StaleHandleError';
  readonly code = 'STALE_HANDLE';
}

/** The round already has as many entities as it may have. */
export class TooManyEntitiesError extends ArenakitError {
  override readonly name = 'TooManyEntitiesError';
  readonly code = 'TOO_MANY_ENTITIES';
}

/** The host lacks a capability, or the engine lacks a feature. */
export class UnsupportedError extends ArenakitError {
  override readonly name = 'UnsupportedError';
  readonly code = 'UNSUPPORTED';
}

/** Something could not be read from storage or written to it. */
export class StorageError extends ArenakitError {
  override readonly name: string = 'StorageError';
  readonly code: string = 'STORAGE';
}

/** A stored document is damaged, or comes from a newer release. It is never overwritten. */
export class UnreadableDocumentError extends StorageError {
  override readonly name = 'UnreadableDocumentError';
  override readonly code = 'UNREADABLE_DOCUMENT';
}

/**
 * A backend can never store this document, for example because it is too large. A plugin's write
 * that fails with this error is not retried, so it does not hold up other writes.
 */
export class UnwritableDocumentError extends StorageError {
  override readonly name = 'UnwritableDocumentError';
  override readonly code = 'UNWRITABLE_DOCUMENT';
  /** The key of the document. */
  readonly key: string;

  constructor(message: string, key: string) {
    super(message);
    this.key = key;
  }
}
