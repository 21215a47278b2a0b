import { describe, expect, it } from 'vitest';
import { briefly, fileWith } from '@arenakit/test-support/folder';
import { decodeText } from './decode.js';
import { readText } from './disk.js';
import { FileReport } from './report.js';

function decode(bytes) {
  const report = new FileReport('file');
  return [decodeText(Buffer.from(bytes), report), ...briefly(report.problems)];
}

const TEXT = 'a: Größe\nb: Привет 😀\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');

describe('a text file', () => {
  it.each([
    ['UTF-8', TEXT],
    ['a byte-order mark', `\ufeff${TEXT}`],
    ['marks from joined files', `\ufeff\ufeff${TEXT.replace('b:', '\ufeffb:')}`],
    ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
    ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16LE with no mark', utf16(TEXT)],
    ['UTF-16BE with no mark', utf16(TEXT).swap16()],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['Ctrl-Z', `${TEXT}\x1a`],
  ])('reads the same with %s', (_, bytes) => {
    expect(decode(bytes)).toEqual([TEXT]);
  });

  it('in Windows-1252 is read, with a warning that shows the guess', () => {
    expect(decode(latin1('a: b\nc: Gr\xf6\xdfe \x80 \x93x\x94 \xbb\xbb\xbb\xbb'))).toEqual([
      'a: b\nc: Größe € “x” »»»»',
      'warning 2 This is not UTF-8, and was read as Windows-1252: "Größe". Save it as UTF-8.',
    ]);
  });

  it.each([
    [latin1('a\n\xcf\xf0\xe8\xe2\xe5\xf2'), /^error 2 .*Windows-1251/],
    [Buffer.concat([Buffer.from('für\n'), latin1('f\xfcr')]), /^error 2 .*mixes UTF-8/],
    [Buffer.concat([Buffer.from('\ufeffa\n'), latin1('\xfc')]), /^error 2 .*not valid UTF-8/],
    [utf16('\ufeffabc').subarray(0, 7), /not valid UTF-16LE/],
    [latin1('\xff\xfe\0\0a\0\0\0'), /UTF-32/],
    [latin1('PK\x03\x04\0\0\0\0'), /not text/],
  ])('that cannot be decoded with confidence is refused: %#', (bytes, message) => {
    expect(decode(bytes)).toEqual([undefined, expect.stringMatching(message)]);
  });

  it('that was garbled before it was saved gets a warning', () => {
    expect(decode('a\nGrÃ¶ÃŸe')[1]).toMatch(/^warning 2 "Ã¶" looks garbled/);
  });

  it('is refused past the limit of size', async () => {
    const report = new FileReport(fileWith('big.yml', Buffer.alloc(2 ** 21 + 1, 'a')));
    expect(await readText(report)).toBeUndefined();
    expect(briefly(report.problems)).toEqual([
      'error - This file is larger than the limit of 2 MiB.',
    ]);
  });
});
