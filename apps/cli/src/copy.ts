import type { Storage } from '@arenakit/core';
import { discardRecordIndex, hasRecords } from '@arenakit/headless/internal';
import { copyStorage, openMysqlStorage } from '@arenakit/storage';
import {
  JSON_FORMAT,
  openFolder,
  openMysqlForReading,
  XML_FORMAT,
} from '@arenakit/storage/internal';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';

export interface CopyOptions {
  readonly all?: boolean;
  readonly overwrite?: boolean;
}

type Backend = Storage & { close(): Promise<void> };

/** Returns undefined if the place is a folder. */
function urlOf(place: string): string | undefined {
  // Every URL goes to MySQL, which refuses a misspelled one. Otherwise it would become the name of
  // a folder, with the password in it.
  if (/^\w{2,}:\/\//.test(place)) return place;
  if (place !== 'mysql:') return undefined;
  const url = process.env.ARENAKIT_MYSQL?.trim();
  if (url) return url;
  throw new Error('mysql: means the URL in $ARENAKIT_MYSQL, but that variable is not set.');
}

function open(place: string, { readOnly }: { readOnly: boolean }): Promise<Backend> {
  const url = urlOf(place);
  if (url !== undefined) return readOnly ? openMysqlForReading(url) : openMysqlStorage(url);
  const folder = place.replace(/^xml:/, '');
  if (readOnly && !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`There is no folder ${folder} to copy from.`);
  }
  const format = folder === place ? JSON_FORMAT : XML_FORMAT;
  return openFolder(folder, { format, readOnly, warn: console.error });
}

/** Runs `arenakit copy`. Returns false if any document was skipped. */
export async function runCopy(from: string, to: string, options: CopyOptions): Promise<boolean> {
  const [fromPath, toPath] = [from, to].map((place) => resolve(place.replace(/^xml:/, '')));
  if (fromPath === toPath) throw new Error('The source and the target must be different places.');
  const source = await open(from, { readOnly: true });
  let target: Backend | undefined;
  try {
    target = await open(to, { readOnly: false });
    const mixesRecords = options.all && (await hasRecords(target));
    const { copied, identical, skipped } = await copyStorage(source, target, {
      prefix: options.all ? undefined : 'shared/',
      overwrite: options.overwrite,
    });
    // An index from only one side would hide the other side's chunks and names.
    if (mixesRecords && copied > 0) await discardRecordIndex(target);
    for (const reason of skipped) console.error(reason);
    console.log(`${copied} copied, ${identical} there already, ${skipped.length} skipped.`);
    return skipped.length === 0;
  } finally {
    await Promise.all([source.close(), target?.close()]);
  }
}
