import { blueprintPlugin } from 'arenakit/blueprint';
import { loadBlueprint } from 'arenakit/files';
import { fileURLToPath } from 'node:url';

/** All of the game is in this file. */
export const file = fileURLToPath(new URL('koth.yml', import.meta.url));

export const blueprint = await loadBlueprint(file);

export default blueprintPlugin(blueprint);
