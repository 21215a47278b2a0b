import { readFile } from 'node:fs/promises';
import { unlessMissing } from './folders.js';

/**
 * Shows the documents of a data folder as they were at one instant, while writes go on. The first
 * write to a document after that instant keeps its old bytes here.
 */
export class FolderSnapshot {
  /** Resolves when the instant has passed. Until then, new writes wait. */
  readonly taken: Promise<void>;
  /** The old bytes by path. Undefined means that the file did not exist. */
  readonly #replaced = new Map<string, Promise<Buffer | undefined>>();
  #open = true;

  constructor(taken: Promise<void>) {
    this.taken = taken;
  }

  get isOpen(): boolean {
    return this.#open;
  }

  /** The files that have been written or deleted since the instant. */
  get changedPaths(): string[] {
    return [...this.#replaced.keys()];
  }

  /** The storage calls this before it changes a file. A failure here never fails that write. */
  async beforeWrite(path: string): Promise<void> {
    await Promise.allSettled([this.taken]);
    if (!this.#open || this.#replaced.has(path)) return;
    const bytes = unlessMissing(readFile(path), undefined);
    this.#replaced.set(path, bytes);
    await Promise.allSettled([bytes]);
  }

  /**
   * Returns the old bytes of a file that has changed, or undefined if it has not changed. Open the
   * file before you call this, because it can change at any moment.
   */
  replaced(path: string): Promise<Buffer | undefined> | undefined {
    return this.#replaced.get(path);
  }

  close(): void {
    this.#open = false;
    this.#replaced.clear();
  }
}
