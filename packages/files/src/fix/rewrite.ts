import { clauseOf } from '@arenakit/base';
import { access, constants, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { decodeText, encodingOf } from '../reading/decode.js';
import { writeText } from '../reading/disk.js';
import { FileReport } from '../reading/report.js';
import { editValues, type Convert } from './edit-values.js';

/** Latin-1 has one character for each byte, so it keeps the bytes of Windows-1252 as they are. */
const CODECS: Readonly<Record<string, BufferEncoding>> = {
  'UTF-16LE': 'utf16le',
  'UTF-16BE': 'utf16le',
  'Windows-1252': 'latin1',
};

function editBytes(bytes: Buffer, edit: (text: string) => string): Buffer {
  const encoding = encodingOf(bytes);
  const codec = CODECS[encoding] ?? 'utf8';
  const ordered = (some: Buffer): Buffer =>
    encoding === 'UTF-16BE' ? Buffer.from(some).swap16() : some;
  const old = ordered(bytes).toString(codec);
  // The parsers do not know lines that end in a carriage return alone.
  const onlyReturns = old.includes('\r') && !old.includes('\n');
  const text = onlyReturns ? edit(old.replaceAll('\r', '\n')).replaceAll('\n', '\r') : edit(old);
  const edited = Buffer.from(text, codec);
  if (edited.toString(codec) !== text) throw new Error('Save it as UTF-8 first');
  return ordered(edited);
}

/**
 * Converts the values of the report's file, with the first conversion whose result `accepts`
 * allows. The file keeps its encoding and its line ends, and is replaced in one step. Returns
 * whether it was changed.
 */
export async function rewriteFile(
  report: FileReport,
  conversions: readonly Convert[],
  accepts: (text: string) => boolean,
): Promise<boolean> {
  const { file } = report;
  try {
    const before = await readFile(file);
    for (const convert of conversions) {
      const after = editBytes(before, (text) =>
        editValues(text, extname(file).toLowerCase(), convert),
      );
      if (after.equals(before)) return false;
      const text = decodeText(after, new FileReport(file));
      if (text === undefined || !accepts(text)) continue;
      await access(file, constants.W_OK);
      if (!before.equals(await readFile(file))) throw new Error('Another program has changed it');
      await writeText(file, after);
      return true;
    }
    report.warn(undefined, 'This file was not fixed, because that would have caused an error.');
  } catch (error) {
    report.error(undefined, `This file was not fixed (${clauseOf(error)}).`);
  }
  return false;
}
