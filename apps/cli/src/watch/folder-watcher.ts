import { watch, type FSWatcher } from 'chokidar';
import { existsSync, type Stats } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** Editors write a file in several steps, and "save all" writes several files. */
const QUIET_MS = 100;

/** Matches the files of a game, but not the backups and swap files that editors keep beside them. */
const GAME_FILE = /[\\/][^.#\\/][^\\/]*\.([cm]?[jt]s|json|ya?ml|properties|csv)$/i;

export interface FolderListener {
  /** Receives the files that were saved or deleted, one batch at a time. */
  onChange(files: readonly string[]): Promise<void>;
  onError(error: unknown): void;
}

/** Returns the folder, then its parent, and so on up to the root of the disk. */
function pathToRoot(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...pathToRoot(parent)];
}

/**
 * Watches the game files that lie directly in these folders. chokidar starts at the nearest parent
 * that exists, so it also notices when one of the folders is created or deleted.
 */
function watchGameFiles(folders: ReadonlySet<string>): FSWatcher {
  const foldersAndParents = new Set([...folders].flatMap(pathToRoot));
  const starts = new Set(
    [...folders].flatMap((folder) => pathToRoot(dirname(folder)).find(existsSync) ?? []),
  );
  function isWanted(path: string, stats: Stats | undefined): boolean {
    if (foldersAndParents.has(path)) return true;
    return folders.has(dirname(path)) && GAME_FILE.test(path) && !stats?.isDirectory();
  }
  return watch([...starts], {
    ignored: (path, stats) => !isWanted(resolve(path), stats),
    ignoreInitial: true,
    ignorePermissionErrors: true,
  });
}

/** Reports the changed files of some folders in batches. */
export class FolderWatcher {
  readonly #listener: FolderListener;
  readonly #changed = new Set<string>();
  readonly #replacedFolders = new Set<string>();
  #folders: ReadonlySet<string> = new Set();
  #watcher: FSWatcher | undefined;
  #timer: NodeJS.Timeout | undefined;
  #lastBatch: Promise<void> = Promise.resolve();
  #closed = false;

  constructor(listener: FolderListener) {
    this.#listener = listener;
  }

  /** Adds folders, which need not exist yet. Resolves when their changes are being reported. */
  async add(folders: readonly string[]): Promise<void> {
    if (this.#closed || folders.every((folder) => this.#folders.has(folder))) return;
    this.#folders = new Set([...this.#folders, ...folders]);
    // chokidar's own `add` does not say when it is ready, so a new watcher takes over from the old.
    const old = this.#watcher;
    await this.#start();
    await old?.close();
  }

  /** Waits for the batch that is being handled, and reports no more. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#lastBatch;
    await this.#watcher?.close();
  }

  #start(): Promise<void> {
    const watcher = watchGameFiles(this.#folders)
      .on('all', (_, path) => this.#noteFile(path))
      .on('raw', (event, name, details) => {
        const { watchedPath = '' } = details as { watchedPath?: string };
        if (event === 'rename' && name) this.#noteRename(resolve(watchedPath, name));
      })
      .on('error', (error) => this.#listener.onError(error));
    this.#watcher = watcher;
    return new Promise((ready) => watcher.once('ready', ready));
  }

  #noteFile(path: string): void {
    if (!GAME_FILE.test(path)) return;
    this.#changed.add(path);
    this.#scheduleBatch();
  }

  /**
   * If a folder is deleted and created again at once, as `git checkout` may do, chokidar goes on
   * watching the deleted folder. So the watcher starts again before the next batch, and every file
   * of the new folder counts as changed.
   */
  #noteRename(path: string): void {
    if (!this.#folders.has(path)) return;
    this.#replacedFolders.add(path);
    this.#scheduleBatch();
  }

  #scheduleBatch(): void {
    if (this.#closed) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#lastBatch = this.#lastBatch
        .then(() => this.#reportBatch())
        .catch((error: unknown) => this.#listener.onError(error));
    }, QUIET_MS);
  }

  async #reportBatch(): Promise<void> {
    const replaced = [...this.#replacedFolders];
    this.#replacedFolders.clear();
    if (replaced.length > 0) {
      await this.#watcher?.close();
      await this.#start();
      const watched = this.#watcher?.getWatched() ?? {};
      for (const folder of replaced) {
        for (const name of watched[folder] ?? []) this.#noteFile(join(folder, name));
      }
    }
    const files = [...this.#changed];
    this.#changed.clear();
    if (files.length > 0) await this.#listener.onChange(files);
  }
}
