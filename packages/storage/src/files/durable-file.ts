import { codeOf, messageOf } from '@arenakit/base';
import { UnreadableDocumentError, type Json } from '@arenakit/core';
import type { Adapter } from 'lowdb';
import { open, readFile, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { unlessMissing, type Folders } from './folders.js';
import type { Notation } from './notation.js';

/** Faults of one file, which trying again does not cure. Those of its content have no code. */
const LASTING_FAULTS = ['', 'EACCES', 'EISDIR', 'ELOOP'];

/** Boxed, because lowdb takes a document that is null or false for no document. */
export interface Contents {
  readonly document: Json | undefined;
}

/** Honours the byte-order mark that Windows editors add, and refuses bytes that are not text. */
function decode(bytes: Uint8Array): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  const encoding = { 0xfffe: 'utf-16le', 0xfeff: 'utf-16be' }[mark] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error(`it is not valid ${encoding.toUpperCase()}; save it as UTF-8`, { cause });
  }
}

/** A lowdb adapter for one file. lowdb's own never syncs, so a power cut can empty its file. */
export class DurableFile implements Adapter<Contents> {
  readonly #path: string;
  readonly #folders: Folders;
  readonly #notation: Notation;

  constructor(path: string, folders: Folders, notation: Notation) {
    this.#path = path;
    this.#folders = folders;
    this.#notation = notation;
  }

  async read(): Promise<Contents | null> {
    try {
      const bytes = await unlessMissing(readFile(this.#path), undefined);
      return bytes ? { document: this.#notation.parse(decode(bytes)) } : null;
    } catch (cause) {
      if (!LASTING_FAULTS.includes(codeOf(cause))) throw cause;
      throw new UnreadableDocumentError(messageOf(cause), { cause });
    }
  }

  /** Whenever the process or the machine stops, the file holds the old document or the new, whole. */
  async write({ document }: Contents): Promise<void> {
    const folder = dirname(this.#path);
    if (document === undefined) {
      await rm(this.#path, { force: true });
      return unlessMissing(this.#folders.sync(folder), undefined);
    }
    const text = this.#notation.print(document);
    const temporary = `${this.#path}.tmp`;
    await this.#folders.create(folder);
    try {
      const file = await open(temporary, 'w');
      try {
        await file.writeFile(text);
        await file.sync();
      } finally {
        await file.close();
      }
      await rename(temporary, this.#path);
    } catch (error) {
      // On a full disk, half a file would take the room that the next attempt needs.
      await rm(temporary, { force: true }).catch(() => undefined);
      throw error;
    }
    await this.#folders.sync(folder);
  }
}
