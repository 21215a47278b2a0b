import { open, readdir, stat } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import type { FolderSnapshot } from '../files/folder-snapshot.js';
import { unlessMissing } from '../files/folders.js';
import { isBackup } from './manifest.js';
import type { FileToZip } from './zip-writer.js';

/** These are documents and backups that are still being written. */
const TEMPORARY_FILE = /\.(json|xml|backup)\.tmp$/;
/** In a zip, a backslash or a drive letter would mean another path. */
const UNSAFE_NAME = /\\|^[a-z]:/i;
/** A file up to this size is read at once. */
const LARGEST_SMALL_FILE = 1024 * 1024;

/** Reads every file of a data folder, with the documents as they were in a snapshot. */
export class SnapshotFiles {
  /** The paths that cannot go into a backup, such as links. */
  readonly leftOut: string[] = [];
  readonly #root: string;
  readonly #snapshot: FolderSnapshot;
  readonly #ignored: readonly string[];

  /** `ignored` holds names at the top of the folder. */
  constructor(root: string, snapshot: FolderSnapshot, ignored: readonly string[]) {
    this.#root = root;
    this.#snapshot = snapshot;
    this.#ignored = ignored;
  }

  /** Each file's content must be read before the next file is asked for. */
  async *[Symbol.asyncIterator](): AsyncGenerator<FileToZip> {
    const seen = new Set<string>();
    for await (const path of this.#pathsIn(this.#root)) {
      seen.add(path);
      yield* this.#read(path);
    }
    // The listing misses the documents that have been deleted since the snapshot.
    for (const path of this.#snapshot.changedPaths) if (!seen.has(path)) yield* this.#read(path);
  }

  /**
   * A link at the top is the owner's own, and is followed. A deeper one may have come with a
   * downloaded map, and could lead to any file of the machine.
   */
  async *#pathsIn(folder: string): AsyncGenerator<string> {
    const isTop = folder === this.#root;
    for (const entry of await unlessMissing(readdir(folder, { withFileTypes: true }), [])) {
      if (TEMPORARY_FILE.test(entry.name) || (isTop && this.#ignored.includes(entry.name)))
        continue;
      const path = join(folder, entry.name);
      const kind = isTop && entry.isSymbolicLink() ? await stat(path).catch(() => entry) : entry;
      if (UNSAFE_NAME.test(entry.name)) this.leftOut.push(path);
      else if (kind.isDirectory()) yield* this.#pathsIn(path);
      else if (!kind.isFile()) this.leftOut.push(path);
      else if (path.endsWith('.json') || !(await unlessMissing(isBackup(path), false))) yield path;
    }
  }

  /** Yields one file, or none if it did not exist in the snapshot. */
  async *#read(path: string): AsyncGenerator<FileToZip> {
    const name = relative(this.#root, path).replaceAll(sep, '/');
    // A write replaces a file by renaming, so a file that is open keeps its bytes.
    const file = await unlessMissing(open(path), undefined);
    try {
      const replaced = this.#snapshot.replaced(path);
      if (replaced || !file) {
        const bytes = await replaced;
        if (bytes) yield { name, content: [bytes] };
        return;
      }
      const { size, mode } = await file.stat();
      const content =
        size <= LARGEST_SMALL_FILE
          ? [await file.readFile()]
          : file.createReadStream({ autoClose: false });
      yield { name, mode, content };
    } finally {
      await file?.close();
    }
  }
}
