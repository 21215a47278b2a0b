import type { Storage } from '@arenakit/core';
import { copyStorage, openFileStorage, openMysqlStorage, openXmlStorage } from '@arenakit/storage';
import { statSync } from 'node:fs';

export interface CopyOptions {
  readonly all?: boolean;
  readonly overwrite?: boolean;
}

type Backend = Storage & { close(): Promise<void> };

function open(place: string, { existing }: { existing: boolean }): Promise<Backend> {
  // Every URL goes to MySQL, which refuses a misspelled one. Otherwise it would become the name of
  // a folder, with the password in it.
  if (/^\w{2,}:\/\//.test(place)) return openMysqlStorage(place);
  const folder = place.replace(/^xml:/, '');
  if (existing && !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`There is no folder ${folder} to copy from.`);
  }
  return folder === place ? openFileStorage(folder) : openXmlStorage(folder);
}

/** Runs `arenakit copy`. Returns false if any document was skipped. */
export async function runCopy(from: string, to: string, options: CopyOptions): Promise<boolean> {
  const source = await open(from, { existing: true });
  let target: Backend | undefined;
  try {
    target = await open(to, { existing: false });
    const { copied, identical, skipped } = await copyStorage(source, target, {
      prefix: options.all ? undefined : 'shared/',
      overwrite: options.overwrite,
    });
    for (const reason of skipped) console.error(reason);
    console.log(`${copied} copied, ${identical} there already, ${skipped.length} skipped.`);
    return skipped.length === 0;
  } finally {
    await Promise.all([source.close(), target?.close()]);
  }
}
