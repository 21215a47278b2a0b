import { codeOf, messageOf } from '@arenakit/base';
import { UnreadableDocumentError, type Json } from '@arenakit/core';
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { FileFormat } from './file-format.js';

/** The errors of one file that a retry cannot fix. An error in the file's content has no code. */
const PERMANENT_ERROR_CODES = ['', 'EACCES', 'EISDIR', 'ELOOP'];

/** Follows the byte-order mark that Windows editors add, and throws if the bytes are not text. */
function decode(bytes: Uint8Array): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  const encoding = { 0xfffe: 'utf-16le', 0xfeff: 'utf-16be' }[mark] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error(`it is not valid ${encoding.toUpperCase()}; save it as UTF-8`, { cause });
  }
}

/** Returns undefined if the error means that the file does not exist, and throws otherwise. */
function missingOrThrow(cause: unknown): undefined {
  if (codeOf(cause) === 'ENOENT') return undefined;
  if (!PERMANENT_ERROR_CODES.includes(codeOf(cause))) throw cause;
  throw new UnreadableDocumentError(messageOf(cause), { cause });
}

/** Returns the document in a file, or undefined if the file does not exist. */
export function readDocumentFile(path: string, format: FileFormat): Promise<Json | undefined> {
  return readFile(path)
    .then((bytes) => format.parse(decode(bytes)))
    .catch(missingOrThrow);
}

export function readDocumentFileSync(path: string, format: FileFormat): Json | undefined {
  try {
    return format.parse(decode(readFileSync(path)));
  } catch (cause) {
    return missingOrThrow(cause);
  }
}
