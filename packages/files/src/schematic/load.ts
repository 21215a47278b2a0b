import { clauseOf } from '@arenakit/base';
import type { Schematic } from '@arenakit/commands';
import { InvalidSchematicError } from './errors.js';
import { readLayout } from './layout.js';
import { readNbtFile } from './nbt-file.js';
import { readSponge } from './sponge.js';
import { countUnknownBlocks } from './unknown-blocks.js';

/**
 * Reads a Sponge `.schem` file of version 2 or 3. Rejects with an `InvalidSchematicError` if the
 * file cannot be read.
 *
 * @example
 * ```ts
 * import { pasteSchematic } from 'arenakit';
 * import { loadSchematic } from 'arenakit/files';
 *
 * const castle = await loadSchematic('castle.schem');
 * pasteSchematic(mg.world('world'), castle, { x: 100, y: 60, z: 0 });
 * ```
 */
export async function loadSchematic(path: string | URL): Promise<Schematic> {
  try {
    const schematic = readSponge(readLayout(await readNbtFile(path)));
    return Object.freeze({ ...schematic, unknownBlocks: countUnknownBlocks(schematic) });
  } catch (cause) {
    const message = `Cannot read the schematic ${String(path)}: ${clauseOf(cause)}.`;
    throw new InvalidSchematicError(message, { cause });
  }
}
