import { blueprintPlugin } from 'arenakit/blueprint';
import { loadBlueprint } from 'arenakit/files';
import { fileURLToPath } from 'node:url';

/** The path of the YAML file that holds the whole game. */
export const file = fileURLToPath(new URL('koth.yml', import.meta.url));

export const blueprint = await loadBlueprint(file);

/**
 * King of the hill: a player scores a point for each second alone on the hill.
 *
 * @example
 * ```ts
 * import koth, { brain } from 'arenakit/koth';
 * import { createTestServer } from 'arenakit/testing';
 *
 * const server = await createTestServer({ plugins: [koth] });
 * for (const name of ['Ann', 'Bob']) server.addBot('Koth', { name, brain });
 * await server.advance({ seconds: 60 });
 * ```
 */
export default blueprintPlugin(blueprint);
