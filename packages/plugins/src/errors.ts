import { ArenakitError } from '@arenakit/core';

/** A plugin that another one needs is not loaded. */
export class UnknownDependencyError extends ArenakitError {
  override readonly name = 'UnknownDependencyError';
  readonly code = 'UNKNOWN_DEPENDENCY';
}

/** A plugin needs itself through `depend`. The message has the path. */
export class DependencyCycleError extends ArenakitError {
  override readonly name = 'DependencyCycleError';
  readonly code = 'DEPENDENCY_CYCLE';
}

/** The SDK or another plugin is outside the range that a plugin asks for. */
export class IncompatibleVersionError extends ArenakitError {
  override readonly name = 'IncompatibleVersionError';
  readonly code = 'INCOMPATIBLE_VERSION';
}

/** No plugin that is loaded provides the service. */
export class NoSuchServiceError extends ArenakitError {
  override readonly name = 'NoSuchServiceError';
  readonly code = 'NO_SUCH_SERVICE';
}

/** The service has a provider already. */
export class ServiceExistsError extends ArenakitError {
  override readonly name = 'ServiceExistsError';
  readonly code = 'SERVICE_EXISTS';
}

/** The manager was never passed to `enable`, or its turn has not come. */
export class NoSuchManagerError extends ArenakitError {
  override readonly name = 'NoSuchManagerError';
  readonly code = 'NO_SUCH_MANAGER';
}

/** A manager failed to enable. What it threw is the `cause`. */
export class ManagerError extends ArenakitError {
  override readonly name = 'ManagerError';
  readonly code = 'MANAGER_FAILED';
}
