import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { Recorder } from '@arenakit/replay';

/** For `serve --record`. A path with an extension is a file, unless it is a folder already. */
export function recorderFor(path: string | undefined): Recorder | undefined {
  if (path === undefined) return undefined;
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const isFile = isFolder === undefined ? extname(path) !== '' && !/[\\/]$/.test(path) : !isFolder;
  return new Recorder(isFile ? { file: path } : { folder: path });
}
