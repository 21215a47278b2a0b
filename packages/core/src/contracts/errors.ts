import { ArenakitError } from '@arenakit/base';

export class InvalidConfigError extends ArenakitError {
  override readonly name = 'InvalidConfigError';
  readonly code = 'INVALID_CONFIG';
}

export class InvalidLocationError extends ArenakitError {
  override readonly name = 'InvalidLocationError';
  readonly code = 'INVALID_LOCATION';
}

export class InvalidPluginError extends ArenakitError {
  override readonly name = 'InvalidPluginError';
  readonly code = 'INVALID_PLUGIN';
}

export class ArenaExistsError extends ArenakitError {
  override readonly name = 'ArenaExistsError';
  readonly code = 'ARENA_EXISTS';
}

export class RoundExistsError extends ArenakitError {
  override readonly name = 'RoundExistsError';
  readonly code = 'ROUND_EXISTS';
}

export class PluginExistsError extends ArenakitError {
  override readonly name = 'PluginExistsError';
  readonly code = 'PLUGIN_EXISTS';
}

export class NoSuchArenaError extends ArenakitError {
  override readonly name = 'NoSuchArenaError';
  readonly code = 'NO_SUCH_ARENA';
}

export class NoSuchPlayerError extends ArenakitError {
  override readonly name = 'NoSuchPlayerError';
  readonly code = 'NO_SUCH_PLAYER';
}

export class NoSuchPluginError extends ArenakitError {
  override readonly name = 'NoSuchPluginError';
  readonly code = 'NO_SUCH_PLUGIN';
}

export class NoSuchStageError extends ArenakitError {
  override readonly name = 'NoSuchStageError';
  readonly code = 'NO_SUCH_STAGE';
}

/** A destroyed round, an unloaded plugin or a stopped engine was used. */
export class StaleHandleError extends ArenakitError {
  override readonly name = 'StaleHandleError';
  readonly code = 'STALE_HANDLE';
}

/** The host lacks a capability, or the engine a feature. */
export class UnsupportedError extends ArenakitError {
  override readonly name = 'UnsupportedError';
  readonly code = 'UNSUPPORTED';
}

export class StorageError extends ArenakitError {
  override readonly name: string = 'StorageError';
  readonly code: string = 'STORAGE';
}

/** A stored document is damaged, or comes from a newer release. It is never overwritten. */
export class UnreadableDocumentError extends StorageError {
  override readonly name = 'UnreadableDocumentError';
  override readonly code = 'UNREADABLE_DOCUMENT';
}
