import { counted } from '@arenakit/base';
import { restoreBackup } from '@arenakit/storage/internal';

export interface RestoreOptions {
  readonly data: string;
}

/** Runs `arenakit restore`. */
export async function runRestore(file: string, { data }: RestoreOptions): Promise<void> {
  const { takenAt, fileCount, databaseFolder } = await restoreBackup(file, data);
  console.log(
    `Restored ${counted(fileCount, 'file')} into ${data}, from the backup of ${takenAt}.`,
  );
  if (databaseFolder === undefined) return;
  console.log(
    "The backup also has plugins' data from a database. No database was changed. To restore that " +
      'data too, put the URL of an empty database in ARENAKIT_MYSQL, and run:\n' +
      `  arenakit copy "${databaseFolder}" mysql: --all`,
  );
}
