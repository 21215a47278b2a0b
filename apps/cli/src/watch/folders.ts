import { watch, type FSWatcher } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '@arenakit/base';

/** Editors write a file in several steps, and "save all" writes several files. */
const QUIET_MS = 100;

/**
 * Reports saved files in batches, one batch at a time. It watches folders, since many editors save by
 * putting a new file in the old one's place.
 */
export class FolderWatcher {
  readonly #onSaved: (files: ReadonlySet<string>) => Promise<void>;
  readonly #watchers = new Map<string, FSWatcher>();
  #saved = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #turn: Promise<void> = Promise.resolve();

  /** `onSaved` must not reject. */
  constructor(onSaved: (files: ReadonlySet<string>) => Promise<void>) {
    this.#onSaved = onSaved;
  }

  /** Watches just these from now on, and skips those that do not exist. */
  watch(folders: Iterable<string>): void {
    const old = [...this.#watchers.values()];
    this.#watchers.clear();
    // Anew, since a folder may have been replaced too.
    for (const folder of new Set(folders)) {
      try {
        const watcher = watch(folder, (_, name) => this.#note(join(folder, name ?? '')));
        this.#watchers.set(
          folder,
          watcher.on('error', () => watcher.close()),
        );
      } catch (error) {
        if (!/^(ENOENT|ENOTDIR)$/.test(codeOf(error))) throw error;
      }
    }
    for (const watcher of old) watcher.close();
  }

  async close(): Promise<void> {
    this.watch([]);
    clearTimeout(this.#timer);
    await this.#turn;
    this.watch([]);
  }

  #note(file: string): void {
    this.#saved.add(file);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const saved = this.#saved;
      this.#saved = new Set();
      this.#turn = this.#turn.then(() => this.#onSaved(saved));
    }, QUIET_MS);
  }
}
