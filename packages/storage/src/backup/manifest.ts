import type { DocumentFormat } from '@arenakit/core';
import { open } from 'node:fs/promises';
import * as z from 'zod/mini';

export interface Manifest {
  /** The time of the backup, in ISO 8601. */
  readonly takenAt: string;
  /** Whether the server used a database, whose documents are then in `DATABASE_FOLDER`. */
  readonly hasDatabase: boolean;
}

/** The first file of every backup. It is not unpacked. */
export const MANIFEST_FILE = '.arenakit-backup.json';

export const MANIFEST: DocumentFormat<Manifest> = {
  collection: 'backup',
  schema: z.object({ takenAt: z.iso.datetime(), hasDatabase: z.boolean() }),
};

/** This is laid out like a data folder. No collection has a dot in the name of its folder. */
export const DATABASE_FOLDER = 'mysql.backup';

/** Linux keeps this folder at the top of a disk, and only root may read it. */
export const LOST_AND_FOUND = 'lost+found';

/** The name of a zip's first file begins at this byte. */
const FIRST_NAME_OFFSET = 30;

/** Returns whether a file begins like a backup. */
export async function isBackup(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const name = Buffer.alloc(MANIFEST_FILE.length);
    await file.read(name, 0, name.length, FIRST_NAME_OFFSET);
    return name.toString() === MANIFEST_FILE;
  } finally {
    await file.close();
  }
}
