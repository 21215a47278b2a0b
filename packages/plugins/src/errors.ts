import { ArenakitError } from '@arenakit/core';

/** A plugin that another one needs is not loaded. */
export class UnknownDependencyError extends ArenakitError {
  override readonly name = 'UnknownDependencyError';
  readonly code = 'UNKNOWN_DEPENDENCY';
}

/** A plugin depends on itself through `depend`. The message shows the path of the cycle. */
export class DependencyCycleError extends ArenakitError {
  override readonly name = 'DependencyCycleError';
  readonly code = 'DEPENDENCY_CYCLE';
}

/** The version of the SDK or of another plugin is outside the range that a plugin asks for. */
export class IncompatibleVersionError extends ArenakitError {
  override readonly name = 'IncompatibleVersionError';
  readonly code = 'INCOMPATIBLE_VERSION';
}

/** No loaded plugin provides the service. */
export class NoSuchServiceError extends ArenakitError {
  override readonly name = 'NoSuchServiceError';
  readonly code = 'NO_SUCH_SERVICE';
}

/** The service already has a provider. */
export class ServiceExistsError extends ArenakitError {
  override readonly name = 'ServiceExistsError';
  readonly code = 'SERVICE_EXISTS';
}

/** The manager was never passed to `enable`, or it has not been enabled yet. */
export class NoSuchManagerError extends ArenakitError {
  override readonly name = 'NoSuchManagerError';
  readonly code = 'NO_SUCH_MANAGER';
}

/** A manager failed to enable. The error that it threw is the `cause`. */
export class ManagerError extends ArenakitError {
  override readonly name = 'ManagerError';
  readonly code = 'MANAGER_FAILED';
}
