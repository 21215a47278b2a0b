import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { Recorder } from '@arenakit/replay';

/**
 * Returns the recorder for `serve --record`. A path with an extension means a file, unless a folder
 * with that name exists.
 */
export function recorderFor(path: string | undefined): Recorder | undefined {
  if (path === undefined) return undefined;
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const isFile = isFolder === undefined ? extname(path) !== '' && !/[\\/]$/.test(path) : !isFolder;
  return new Recorder(isFile ? { file: path } : { folder: path });
}
