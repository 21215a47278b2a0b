import { clauseOf } from '@arenakit/base';
import type { Host, Logger } from '@arenakit/core';
import type { FileStorage, MysqlStorage } from '@arenakit/storage';
import { UNFINISHED_ENDING, writeBackup } from '@arenakit/storage/internal';
import { Cron } from 'croner';
import { readdir, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export interface BackupSettings {
  readonly backupSchedule?: string;
  readonly backupKeep: number;
  readonly backupFolder?: string;
  /** The server's name on its network. */
  readonly name?: string;
}

/** The things that a backup copies. */
export interface BackupSources {
  readonly host: Pick<Host, 'save'>;
  readonly storage: FileStorage;
  readonly database?: MysqlStorage | undefined;
}

/** At the stop, a running backup gets this long to finish. The rest of the stop needs time too. */
const WAIT_AT_STOP_MS = 15_000;

/** Matches the end of a name that `timedName` returns. Such names sort by their time. */
const TIME_ENDING = /^\d{4}-\d\d-\d\d_\d\d-\d\d-\d\dZ\.zip$/;

function timedName(prefix: string): string {
  const time = new Date().toISOString().slice(0, 19).replace('T', '_').replaceAll(':', '-');
  return `${prefix}${time}Z.zip`;
}

/** Returns an absolute path. As in a shell, `~/` at the start means the home folder. */
export const resolveTypedPath = (path: string): string =>
  resolve(path.startsWith('~/') ? join(homedir(), path.slice(2)) : path);

/** Takes the backups of a running server, one at a time, on request and on a schedule. */
export class Backups {
  /** The absolute path of the folder for scheduled backups. */
  readonly folder: string;
  readonly #sources: BackupSources;
  readonly #keep: number;
  readonly #log: Logger;
  /** Servers of a network may share the folder, so each has its name in the names of its files. */
  readonly #namePart: string;
  readonly #schedule: Cron | undefined;
  readonly #stopping = new AbortController();
  #running: Promise<void> | undefined;

  constructor(sources: BackupSources, settings: BackupSettings, log: Logger) {
    const { backupSchedule, backupKeep, backupFolder, name } = settings;
    this.folder = resolveTypedPath(backupFolder ?? join(sources.storage.folder, 'backups'));
    this.#sources = sources;
    this.#keep = backupKeep;
    this.#log = log;
    this.#namePart = name === undefined ? '' : `${name}-`;
    if (backupSchedule !== undefined) {
      this.#schedule = new Cron(backupSchedule, () => this.takeScheduled());
    }
  }

  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  /** Returns a path for a backup that was asked for without a name. */
  newPath(): string {
    return join(this.folder, timedName(`manual-${this.#namePart}`));
  }

  /** Resolves when the backup is on the disk. */
  async take(path: string): Promise<void> {
    if (this.#running) throw new Error('Another backup is still running.');
    this.#running = this.#write(path).finally(() => (this.#running = undefined));
    await this.#running;
  }

  /** Takes a backup, and then deletes the oldest scheduled ones. It only logs its errors. */
  async takeScheduled(): Promise<void> {
    if (this.isRunning) {
      return this.#log.warn('Skipped a scheduled backup, because another one is still running.');
    }
    const prefix = `scheduled-${this.#namePart}`;
    const name = timedName(prefix);
    try {
      await this.take(join(this.folder, name));
    } catch (error) {
      return this.#log.error(`The scheduled backup failed: ${clauseOf(error)}.`);
    }
    this.#log.info(`Backed up to ${join(this.folder, name)}.`);
    await this.#deleteOld(prefix, name).catch((error: unknown) => {
      this.#log.error(`Could not delete old backups: ${clauseOf(error)}.`);
    });
  }

  /** Ends the schedule, and waits for a running backup. One that takes too long is cancelled. */
  async close(): Promise<void> {
    this.#schedule?.stop();
    const cancel = (): void => this.#stopping.abort(new Error('The server is stopping.'));
    const timer = setTimeout(cancel, WAIT_AT_STOP_MS);
    await Promise.allSettled([this.#running]);
    clearTimeout(timer);
    cancel();
  }

  async #write(path: string): Promise<void> {
    const { host, storage, database } = this.#sources;
    const warn = (message: string): void => this.#log.warn(message);
    // A backup to another disk is most useful when this disk is full, so it goes on.
    await host.save().catch((error: unknown) => {
      warn(`The backup has the worlds and players of the last save: ${clauseOf(error)}.`);
    });
    const { signal } = this.#stopping;
    const { leftOut } = await writeBackup(path, { storage, database, signal, warn });
    for (const file of leftOut) {
      warn(`The backup leaves out ${file}, which is a link, a special file or has an unsafe name.`);
    }
  }

  /** The new backup is always kept, even if the clock was set back. */
  async #deleteOld(prefix: string, newest: string): Promise<void> {
    const isScheduled = (name: string): boolean =>
      name.startsWith(prefix) && TIME_ENDING.test(name.slice(prefix.length));
    const names = (await readdir(this.folder)).filter((name) => name !== newest).sort();
    const older = names.filter(isScheduled);
    const surplus = older.slice(0, Math.max(0, older.length - (this.#keep - 1)));
    const unfinished = names.filter(
      (name) =>
        name.endsWith(UNFINISHED_ENDING) && isScheduled(name.slice(0, -UNFINISHED_ENDING.length)),
    );
    for (const name of [...surplus, ...unfinished]) await rm(join(this.folder, name));
  }
}
