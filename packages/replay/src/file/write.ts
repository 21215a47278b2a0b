import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { LARGEST_BYTES } from './format.js';

/** Lines are packed this many bytes at a time. */
const BATCH_BYTES = 32 * 2 ** 10;
const LARGEST_BACKLOG_BYTES = 16 * 2 ** 20;
/** This much room is kept free for the last line. */
const SPARE_BYTES = 100;

/** Streams lines to a draft file, which gets its real name once it is complete. */
export class LineWriter {
  lines = 0;
  readonly #draft: string;
  readonly #gzip = createGzip();
  /** Resolves with the error if writing fails. It never rejects. */
  readonly #written: Promise<Error | undefined>;
  #batch = '';
  #bytes = 0;

  constructor(draft: string) {
    this.#draft = draft;
    this.#written = pipeline(this.#gzip, createWriteStream(draft, { mode: 0o600 })).then(
      () => undefined,
      (error: Error) => error,
    );
  }

  /**
   * Writes nothing and returns false if the file is full, or the disk has failed or is too slow.
   */
  write(value: object): boolean {
    const line = `${JSON.stringify(value)}\n`;
    const bytes = this.#bytes + Buffer.byteLength(line);
    const stuck = this.#gzip.destroyed || this.#gzip.writableLength > LARGEST_BACKLOG_BYTES;
    if (stuck || bytes > LARGEST_BYTES - SPARE_BYTES) return false;
    this.#bytes = bytes;
    this.#batch += line;
    this.lines++;
    if (this.#batch.length >= BATCH_BYTES) {
      this.#gzip.write(this.#batch);
      this.#batch = '';
    }
    return true;
  }

  async finish(trailer: object, path: string): Promise<void> {
    this.#gzip.end(`${this.#batch}${JSON.stringify(trailer)}\n`);
    try {
      const failure = await this.#written;
      if (failure) throw failure;
      await rename(this.#draft, path);
    } catch (error) {
      await this.discard();
      throw error;
    }
  }

  async discard(): Promise<void> {
    // End the stream instead of destroying it. Otherwise a file that is still being opened could
    // appear after it has been removed.
    this.#gzip.end();
    await this.#written;
    await rm(this.#draft, { force: true });
  }
}
