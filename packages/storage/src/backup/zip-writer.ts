import { Zip, type ZipInputFile } from 'fflate';
import type { FileHandle } from 'node:fs/promises';
import { promisify } from 'node:util';
import { constants, crc32, deflateRaw, deflateRawSync } from 'node:zlib';

export interface FileToZip {
  /** The path in the zip, with `/` between its parts. */
  readonly name: string;
  readonly content: Iterable<Buffer> | AsyncIterable<Buffer>;
  /** The permissions of the file. */
  readonly mode?: number;
}

const DEFLATE = 8;
const UNIX = 3;
const REGULAR_FILE = 0o100000;
const FINAL_BLOCK = Uint8Array.of(3, 0);
/** Anything longer is compressed in another thread, so that it does not delay a tick. */
const LONGEST_SYNC_DEFLATE = 16 * 1024;
const BYTES_PER_WRITE = 256 * 1024;

/** Pieces that are compressed in this way can be joined, and then ended with `FINAL_BLOCK`. */
async function deflatePiece(bytes: Buffer): Promise<Uint8Array<ArrayBuffer>> {
  const options = { finishFlush: constants.Z_SYNC_FLUSH };
  return bytes.length <= LONGEST_SYNC_DEFLATE
    ? deflateRawSync(bytes, options)
    : await promisify(deflateRaw)(bytes, options);
}

/**
 * Writes a zip to an open file, one entry after another. It compresses with Node's zlib, because
 * fflate's own compressor keeps large buffers for each entry until the zip ends.
 */
export class ZipWriter {
  readonly #file: FileHandle;
  readonly #unwritten: Uint8Array[] = [];
  #unwrittenBytes = 0;
  readonly #zip = new Zip((error, bytes) => {
    if (error) throw error;
    this.#unwritten.push(bytes);
    this.#unwrittenBytes += bytes.length;
  });

  constructor(file: FileHandle) {
    this.#file = file;
  }

  async add({ name, content, mode = 0o644 }: FileToZip): Promise<void> {
    const entry: ZipInputFile = {
      filename: name,
      size: 0,
      crc: 0,
      compression: DEFLATE,
      os: UNIX,
      attrs: (REGULAR_FILE | (mode & 0o777)) << 16,
    };
    this.#zip.add(entry);
    for await (const bytes of content) {
      entry.size += bytes.length;
      entry.crc = crc32(bytes, entry.crc);
      entry.ondata?.(null, await deflatePiece(bytes), false);
      if (this.#unwrittenBytes >= BYTES_PER_WRITE) await this.#flush();
    }
    entry.ondata?.(null, FINAL_BLOCK, true);
  }

  /** Writes the zip's table of contents, and resolves when the whole file is on the disk. */
  async finish(): Promise<void> {
    this.#zip.end();
    await this.#flush();
    await this.#file.sync();
  }

  async #flush(): Promise<void> {
    this.#unwrittenBytes = 0;
    await this.#file.writeFile(Buffer.concat(this.#unwritten.splice(0)));
  }
}
