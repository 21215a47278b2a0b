// Runs in the add-on, where fflate's own decoder would cost more than a third of what deflating saves.

/** In which a block gives the lengths of the codes for its other lengths. */
const ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** A Huffman code: its symbols, by the code's bits after a leading 1. */
type Code = ReadonlyMap<number, number>;

const repeat = (value: number, count: number): number[] => Array<number>(count).fill(value);

function codeOf(lengths: readonly number[]): Code {
  const symbols = new Map<number, number>();
  for (let length = 1, next = 2; length <= 15; length++, next *= 2) {
    lengths.forEach((own, symbol) => own === length && symbols.set(next++, symbol));
  }
  return symbols;
}

/** RFC 1951, for a stream that is known to be sound. */
export function inflate(input: Uint8Array): number[] {
  const output: number[] = [];
  let place = 0;
  function bits(count: number): number {
    let value = 0;
    for (let bit = 0; bit < count; bit++, place++) {
      value |= (((input[place >> 3] ?? 0) >> (place & 7)) & 1) << bit;
    }
    return value;
  }
  const symbol = (code: Code, read = 1): number =>
    code.get(read) ?? symbol(code, read * 2 + bits(1));

  /** A length or a distance from 0, whose symbols go in groups of `2 ** group` for each extra bit. */
  function amount(step: number, group: number): number {
    const extra = (step >> group) - 1;
    return extra < 1 ? step : ((step - (extra << group)) << extra) + bits(extra);
  }

  function ownCodes(): [Code, Code] {
    const [literals, distances, given] = [bits(5) + 257, bits(5) + 1, bits(4) + 4];
    const short: number[] = [];
    for (const index of ORDER.slice(0, given)) short[index] = bits(3);
    const code = codeOf(short);
    const lengths: number[] = [];
    while (lengths.length < literals + distances) {
      const next = symbol(code);
      if (next < 16) lengths.push(next);
      else if (next === 16) lengths.push(...repeat(lengths.at(-1) ?? 0, bits(2) + 3));
      else lengths.push(...repeat(0, next === 17 ? bits(3) + 3 : bits(7) + 11));
    }
    return [codeOf(lengths.slice(0, literals)), codeOf(lengths.slice(literals))];
  }

  function coded([literals, distances]: [Code, Code]): void {
    for (let next = symbol(literals); next !== 256; next = symbol(literals)) {
      if (next < 256) {
        output.push(next);
        continue;
      }
      const length = next === 285 ? 258 : amount(next - 257, 2) + 3;
      const back = amount(symbol(distances), 1) + 1;
      for (let left = length; left > 0; left--) output.push(output.at(-back) ?? 0);
    }
  }

  function stored(): void {
    bits(-place & 7);
    for (let left = bits(32) & 0xffff; left > 0; left--) output.push(bits(8));
  }

  const fixed = [repeat(8, 144), repeat(9, 112), repeat(7, 24), repeat(8, 8)].flat();
  for (let last = 0; !last;) {
    last = bits(1);
    const type = bits(2);
    if (type === 0) stored();
    else coded(type === 1 ? [codeOf(fixed), codeOf(repeat(5, 30))] : ownCodes());
  }
  return output;
}

/** The value that `packed` made this text of. */
export function unpack(text: string): unknown {
  const words = Uint32Array.from(text.match(/.{5}/g) ?? [], (digits) =>
    [...digits].reduceRight((word, digit) => word * 85 + digit.charCodeAt(0) - 35, 0),
  );
  // The language's only decoder of UTF-8. JSON has no byte of only one hex digit.
  const escaped = inflate(new Uint8Array(words.buffer)).map((byte) => `%${byte.toString(16)}`);
  return JSON.parse(decodeURIComponent(escaped.join('')));
}
