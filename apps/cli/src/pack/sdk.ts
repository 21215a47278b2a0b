import { createRequire } from 'node:module';

/** Finds a module in the same way as this command's own imports do. */
const { resolve: resolveOwn } = createRequire(import.meta.url);

/** Matches an entry point's published name or workspace name. The group is the part after the slash. */
export const SDK_IMPORT = /^@?arenakit(?:\/([a-z0-9]+))?$/;

/** Returns the file of an SDK entry point. The build rewrites both strings to the published names. */
export function entryPoint(name = 'sdk'): string {
  return resolveOwn(name === 'sdk' ? '@arenakit/sdk' : '@arenakit/'.concat(name));
}
