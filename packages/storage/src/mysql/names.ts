import { assertKeyFits } from '../key.js';

/**
 * Encodes a name as UTF-8. Half of a surrogate pair is encoded too, so that two different strings
 * never have the same bytes.
 */
export function toBytes(name: string): Buffer {
  assertKeyFits(name);
  const parts = name.split(/(\p{Cs})/u).map((part, index) => {
    if (index % 2 === 0) return Buffer.from(part);
    const code = part.charCodeAt(0);
    return Buffer.of(0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f));
  });
  return Buffer.concat(parts);
}

export function fromBytes(bytes: Buffer): string {
  const parts = bytes.toString('latin1').split(/\xed([\xa0-\xbf][\x80-\xbf])/);
  const decode = (part: string, index: number): string =>
    index % 2 === 0
      ? Buffer.from(part, 'latin1').toString()
      : String.fromCharCode(
          0xd000 | ((part.charCodeAt(0) & 0x3f) << 6) | (part.charCodeAt(1) & 0x3f),
        );
  return parts.map(decode).join('');
}
