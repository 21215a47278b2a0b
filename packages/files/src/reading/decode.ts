import { isUtf8 } from 'node:buffer';
import type { FileReport } from './report.js';

const SAVE_AS_UTF8 = 'Save it as UTF-8.';

/**
 * The characters for bytes 0x80 to 0x9F. Some releases of Node 20 decode these bytes as Latin-1,
 * even when they are asked for Windows-1252.
 */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Matches the most common non-ASCII sequences of UTF-8, in a text with one character per byte. */
const UTF8_BYTES = /[\xc2-\xc5\xd0\xd1][\x80-\xbf]|\xe2[\x80-\x9f][\x80-\xbf]/;
/** Matches such sequences after they were read as Windows-1252 and saved again, or were lost. */
const GARBLED = /\ufffd|Ã[\xa1-\xbfŸœ–„]|Â[§«»°]|â€|[ÐÑ][\xb0-\xbf][ÐÑ]/;

const lineAt = (text: string, index: number): number =>
  text.slice(0, index).split(/\r\n|\r|\n/).length;

function firstFaultyLine(bytes: Buffer, encoding: string): number {
  const text = new TextDecoder(encoding).decode(bytes);
  return lineAt(text, text.indexOf('\ufffd'));
}

export function encodingOf(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') return 'UTF-32';
  if (mark.startsWith('fffe')) return 'UTF-16LE';
  if (mark.startsWith('feff')) return 'UTF-16BE';
  if (mark.startsWith('efbbbf')) return 'UTF-8';
  // Without a byte-order mark, UTF-16 is detected by the zero byte beside each ASCII character.
  const start = bytes.subarray(0, 4096);
  const zeros = (parity: number): number =>
    start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const even = zeros(0);
  const odd = zeros(1);
  if (odd > start.length / 20 && odd > even * 4) return 'UTF-16LE';
  if (even > start.length / 20 && even > odd * 4) return 'UTF-16BE';
  return isUtf8(bytes) || even + odd > 0 ? 'UTF-8' : 'Windows-1252';
}

/**
 * Decodes Windows-1252. In Western European text, accented letters stand between plain ones. Long
 * runs of non-ASCII bytes mean another alphabet.
 */
function decodeWestern(bytes: Buffer, report: FileReport): string | undefined {
  const raw = bytes.toString('latin1');
  const line = firstFaultyLine(bytes, 'UTF-8');
  const runs = raw.match(/[\x80-\xff]+/g) ?? [];
  const foreign = runs.filter((run) => run.length > 3 && new Set(run).size > 2).join('');
  if (foreign.length * 3 > runs.join('').length || /[\x81\x8d\x8f\x90\x9d]/.test(raw)) {
    const others = 'It may be Windows-1251, GBK, Shift JIS or EUC-KR';
    return report.error(line, `This is neither UTF-8 nor Windows-1252. ${others}. ${SAVE_AS_UTF8}`);
  }
  if (UTF8_BYTES.test(raw)) {
    const mixed = 'This file mixes UTF-8 with another encoding, such as Windows-1252.';
    return report.error(line, `${mixed} Retype its accents and symbols. ${SAVE_AS_UTF8}`);
  }
  const text = raw.replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252.charAt(c.charCodeAt(0) - 0x80));
  const sample = /\p{L}{0,20}[^\0-\x7f]\p{L}{0,20}/u.exec(text)?.[0];
  report.warn(
    line,
    `This is not UTF-8, and was read as Windows-1252: "${sample}". ${SAVE_AS_UTF8}`,
  );
  return text;
}

function decodeAs(encoding: string, bytes: Buffer, report: FileReport): string | undefined {
  if (encoding === 'Windows-1252') return decodeWestern(bytes, report);
  if (encoding === 'UTF-32') return report.error(undefined, `This is UTF-32. ${SAVE_AS_UTF8}`);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = firstFaultyLine(bytes, encoding);
    return report.error(line, `This is not valid ${encoding} text. ${SAVE_AS_UTF8}`);
  }
}

/**
 * Decodes the bytes, and turns every line end into `\n`. Returns undefined after reporting an
 * error.
 */
export function decodeText(bytes: Buffer, report: FileReport): string | undefined {
  const decoded = decodeAs(encodingOf(bytes), bytes, report);
  if (decoded === undefined) return undefined;
  // Joined files have byte-order marks in the middle, and DOS tools end a file with Ctrl-Z.
  const text = decoded.replace(/\r\r\n|\r\n?/g, '\n').replace(/^\ufeff+/gm, '');
  if (text.includes('\0')) {
    return report.error(undefined, `This is not text in UTF-8 or UTF-16. ${SAVE_AS_UTF8}`);
  }
  const garbled = GARBLED.exec(text);
  if (garbled) {
    const cause = 'as when UTF-8 and Windows-1252 are taken for each other';
    report.warn(lineAt(text, garbled.index), `"${garbled[0]}" looks garbled, ${cause}.`);
  }
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}
