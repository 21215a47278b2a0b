const CACHE_SIZE = 1024;
const LONGEST_CACHED = 48;

/** Java writes the zero character, and each half of an emoji, in its own variant of UTF-8. */
function decodeJavaText(latin1: string): string {
  return latin1.replace(/[\xc0-\xef][\x80-\xbf]{1,2}/g, (sequence) => {
    let code = sequence.charCodeAt(0) & (sequence.length === 2 ? 0x1f : 0x0f);
    for (const next of sequence.slice(1)) code = (code << 6) | (next.charCodeAt(0) & 0x3f);
    return String.fromCharCode(code);
  });
}

function decode(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString('utf8', start, end);
  return text.includes('\ufffd') ? decodeJavaText(bytes.toString('latin1', start, end)) : text;
}

/** Decodes the strings of NBT. Every chunk repeats the same keys and names, so they are cached. */
export class NbtStrings {
  readonly #cache = new Array<string>(CACHE_SIZE).fill('');

  decode(bytes: Buffer, start: number, end: number): string {
    if (end - start > LONGEST_CACHED) return decode(bytes, start, end);
    let hash = 0;
    for (let at = start; at < end; at++) hash = (hash * 31 + (bytes[at] as number)) | 0;
    const slot = hash & (CACHE_SIZE - 1);
    const cached = this.#cache[slot] as string;
    let isSame = cached.length === end - start;
    for (let at = start; isSame && at < end; at++) {
      isSame = cached.charCodeAt(at - start) === bytes[at];
    }
    if (isSame) return cached;
    const text = decode(bytes, start, end);
    // Only in plain ASCII is each character one byte, which the comparison above needs.
    if (text.length === end - start) this.#cache[slot] = text;
    return text;
  }
}
