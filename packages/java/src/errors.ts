import { ArenakitError } from '@arenakit/core';

/** Nothing throws this error, because the Java host needs no optional libraries. */
export class MissingLibrariesError extends ArenakitError {
  override readonly name = 'MissingLibrariesError';
  readonly code = 'MISSING_LIBRARIES';

  constructor(options?: ErrorOptions) {
    super('Minecraft clients cannot join, because a library is not installed.', options);
  }
}

/** The port is in use or forbidden, or the address does not belong to this machine. */
export class CannotListenError extends ArenakitError {
  override readonly name = 'CannotListenError';
  readonly code = 'CANNOT_LISTEN';
}
