import { listPaths, otherFormat } from '../schematic/errors.js';
import { ARCHIVE, SINGLE_FILE } from './file-names.js';
import type { FileTree, TreeFile } from './file-tree.js';

/** A world may have structures and other NBT files in it, but none of those is the map. */
function refuseWorlds(paths: readonly string[]): void {
  const has = (pattern: RegExp): boolean => paths.some((path) => pattern.test(path));
  if (has(/(^|\/)db\/CURRENT$/)) {
    const advice = 'Export the map with a structure block, as an .mcstructure file';
    throw otherFormat('a world of the Bedrock Edition, which is not supported', advice);
  }
  if (has(/\.mcr$/)) {
    const advice = 'Open it once in Minecraft 1.12, which converts it';
    throw otherFormat('a world from before Minecraft 1.2', advice);
  }
  if (has(/(^|\/)level\.dat$/)) {
    const advice = 'Copy the whole world, with its folder "region"';
    throw otherFormat('a world without region files, such as region/r.0.0.mca', advice);
  }
}

/** Returns the one map file in a folder or a zip without region files, or throws the reason. */
export function findSingleFile(tree: FileTree): [path: string, file: TreeFile] {
  const paths = [...tree.keys()];
  refuseWorlds(paths);
  const found = [...tree].filter(([path]) => SINGLE_FILE.test(path));
  if (found.length > 1) {
    const listed = listPaths(found.map(([path]) => path));
    throw otherFormat(`several maps (${listed})`, 'Use one of those files by itself');
  }
  if (found[0]) return found[0];
  const archives = paths.filter((path) => ARCHIVE.test(path));
  if (archives.length > 0) {
    const advice = 'Take that file out, and use it by itself';
    throw otherFormat(`not a world, but it has an archive in it (${listPaths(archives)})`, advice);
  }
  throw otherFormat('not a world (it has no region files, such as region/r.0.0.mca)');
}
