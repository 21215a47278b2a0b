import { ArenakitError } from '@arenakit/core';

/** The versions are exact, because minecraft-data renames packet fields between minor versions. */
export const LIBRARIES = { 'minecraft-protocol': '1.68.0', 'minecraft-data': '3.119.0' };

/** The optional libraries are not installed. The message ends with the command that adds them. */
export class MissingLibrariesError extends ArenakitError {
  override readonly name = 'MissingLibrariesError';
  readonly code = 'MISSING_LIBRARIES';

  constructor(options?: ErrorOptions) {
    const packages = Object.entries(LIBRARIES).map((library) => library.join('@'));
    super(
      'Minecraft clients cannot join, because the Minecraft libraries (500 MB) are not installed. ' +
        `Add them with: npm install --save-exact ${packages.join(' ')}`,
      options,
    );
  }
}

/** The port is in use or forbidden, or the address does not belong to this machine. */
export class CannotListenError extends ArenakitError {
  override readonly name = 'CannotListenError';
  readonly code = 'CANNOT_LISTEN';
}
