import { mkdir, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { coalesce, codeOf } from '@arenakit/base';

/** Returns the result of `work`, or `fallback` if the file or folder does not exist. */
export async function unlessMissing<T, F>(work: Promise<T>, fallback: F): Promise<T | F> {
  try {
    return await work;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return fallback;
    throw error;
  }
}

async function syncFolder(path: string): Promise<void> {
  // Windows cannot open a folder. Its file system records a rename in its own journal.
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  try {
    await folder.sync();
  } finally {
    await folder.close();
  }
}

/** Shared folders of virtual machines, network drives and some others report these for a sync. */
const SYNC_UNSUPPORTED_CODES = [
  'EINVAL',
  'ENOTSUP',
  'ENOSYS',
  'EBADF',
  'EISDIR',
  'EPERM',
  'EACCES',
];

/** Creates folders and syncs them to disk. Writers that finish together share one sync. */
export class DurableFolders {
  readonly #syncs = new Map<string, () => Promise<void>>();
  readonly #creations = new Map<string, Promise<void>>();
  readonly #warn: (message: string) => void;
  #warned = false;

  constructor(warn = (message: string): void => process.emitWarning(message)) {
    this.#warn = warn;
  }

  sync(path: string): Promise<void> {
    const sync = this.#syncs.get(path) ?? coalesce(() => this.#sync(path));
    this.#syncs.set(path, sync);
    return sync();
  }

  /** Creates the folder and its parents, if they are missing. */
  create(path: string): Promise<void> {
    // Writers share a creation that is in progress. Otherwise a second writer could find the folder
    // and go on before the folder is synced to disk.
    const creation =
      this.#creations.get(path) ?? this.#create(path).finally(() => this.#creations.delete(path));
    this.#creations.set(path, creation);
    return creation;
  }

  async #sync(path: string): Promise<void> {
    try {
      await syncFolder(path);
    } catch (error) {
      if (!SYNC_UNSUPPORTED_CODES.includes(codeOf(error))) throw error;
      if (this.#warned) return;
      this.#warned = true;
      this.#warn(
        `The folder ${path} cannot be synced to disk (${codeOf(error)}). It is used anyway, but ` +
          'a power cut can lose or double items. To be safe, use a folder on a local disk.',
      );
    }
  }

  async #create(path: string): Promise<void> {
    const topmost = await mkdir(path, { recursive: true });
    if (topmost === undefined) return;
    for (let made = path; made.length >= topmost.length; made = dirname(made)) {
      await this.sync(dirname(made));
    }
  }
}
