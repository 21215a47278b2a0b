import { mkdir, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { coalesce, codeOf } from '@arenakit/base';

/** Gives `fallback` where the file or folder does not exist. */
export async function unlessMissing<T, F>(work: Promise<T>, fallback: F): Promise<T | F> {
  try {
    return await work;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return fallback;
    throw error;
  }
}

async function syncFolder(path: string): Promise<void> {
  // Windows cannot open a folder, and journals a rename by itself.
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  try {
    await folder.sync();
  } finally {
    await folder.close();
  }
}

/** Makes changes to folders durable. Writers that finish together share one sync. */
export class Folders {
  readonly #syncs = new Map<string, () => Promise<void>>();
  readonly #creations = new Map<string, Promise<void>>();

  sync(path: string): Promise<void> {
    const sync = this.#syncs.get(path) ?? coalesce(() => syncFolder(path));
    this.#syncs.set(path, sync);
    return sync();
  }

  /** Creates the folder and those above it, if need be. */
  create(path: string): Promise<void> {
    // Shared while under way: a second writer must not find the folder there, but not yet durable.
    const creation =
      this.#creations.get(path) ?? this.#create(path).finally(() => this.#creations.delete(path));
    this.#creations.set(path, creation);
    return creation;
  }

  async #create(path: string): Promise<void> {
    const topmost = await mkdir(path, { recursive: true });
    if (topmost === undefined) return;
    for (let made = path; made.length >= topmost.length; made = dirname(made)) {
      await this.sync(dirname(made));
    }
  }
}
