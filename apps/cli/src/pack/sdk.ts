import { createRequire } from 'node:module';

/** For libraries and entry points, as this command itself finds them. */
export const { resolve: resolveOwn } = createRequire(import.meta.url);

/** The published name of an entry point, or its workspace's. The group is what follows the slash. */
export const SDK_IMPORT = /^@?arenakit(?:\/([a-z0-9]+))?$/;

/** The file of one of the SDK's entry points. The build gives these two strings their published names. */
export function entryPoint(name = 'sdk'): string {
  return resolveOwn(name === 'sdk' ? '@arenakit/sdk' : '@arenakit/'.concat(name));
}
