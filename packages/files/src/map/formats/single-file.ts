import { otherFormat } from '../../schematic/errors.js';
import { parseNbtFile } from '../nbt/file.js';
import { asCompound } from '../nbt/tags.js';
import type { Reading } from '../reading.js';
import type { BoxFacts } from './box.js';
import { readLitematica } from './litematica.js';
import { readMcedit } from './mcedit.js';
import { readMcstructure } from './mcstructure.js';
import { readSponge } from './sponge.js';
import { readStructure } from './structure.js';

const USE_THE_ORIGINAL = 'Use the world folder that it was made from';

/** The names of archives other than zips, by their first four bytes. */
const OTHER_ARCHIVES: Partial<Record<string, string>> = { 'Rar!': 'a RAR', '7z\xbc\xaf': 'a 7z' };

function refuseOtherFormats(bytes: Buffer): void {
  if (bytes[0] === 0xb1 && bytes[1] === 0x0b) {
    const advice = 'open it on its Slime server and save the map with //copy and //schem save';
    throw otherFormat('a Slime world, which is not supported', `${USE_THE_ORIGINAL}, or ${advice}`);
  }
  if (bytes.toString('latin1', 0, 4) === 'Polr') {
    const advice = "load it in Minestom and save its chunks with Minestom's AnvilLoader";
    throw otherFormat('a Polar world, which is not supported', `${USE_THE_ORIGINAL}, or ${advice}`);
  }
  const archive = OTHER_ARCHIVES[bytes.toString('latin1', 0, 4)];
  if (archive) {
    const advice = 'Unpack it, and use the folder or the file that is in it';
    throw otherFormat(`${archive} archive, which is not supported`, advice);
  }
}

/** Tells the format of a file by its content, and reads it. */
export async function readSingleFile(bytes: Buffer, reading: Reading): Promise<BoxFacts> {
  refuseOtherFormats(bytes);
  const file = await parseNbtFile(bytes);
  await reading.progress.pause();
  const root = asCompound(file.Schematic ?? file);
  if ('Materials' in root || root.Blocks instanceof Uint8Array) return readMcedit(root, reading);
  if ('Regions' in root) return readLitematica(root, reading);
  if ('format_version' in root && 'structure' in root) return readMcstructure(root, reading);
  if ('size' in root && 'blocks' in root) return readStructure(root, reading);
  if ('BlockData' in root || ('Version' in root && 'Width' in root)) {
    return readSponge(root, reading);
  }
  if ('LevelName' in asCompound(root.Data)) {
    throw otherFormat("a world's level.dat, which has no blocks", 'Use the folder that it is in');
  }
  throw otherFormat('another kind of NBT file');
}
