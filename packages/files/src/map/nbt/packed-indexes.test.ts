import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toNbt } from '../../schematic/samples.fixture.js';
import { packLongs } from '../worlds.fixture.js';
import { PackedIndexes } from './packed-indexes.js';
import { parseNbt } from './parse.js';

it('unpacks numbers of every width, with and without padding', () => {
  const backwards = Array.from({ length: 2 ** 16 }, (_, number) => -number & 0xffff);
  const widths = fc.integer({ min: 2, max: 16 });
  const lists = fc.array(fc.nat(0xffff), { minLength: 1, maxLength: 100, size: 'max' });
  fc.assert(
    fc.property(widths, fc.boolean(), lists, (bits, padded, list) => {
      const numbers = list.map((number) => number % 2 ** bits);
      const { longs } = parseNbt(toNbt({ longs: packLongs(numbers, bits, padded) }));
      const indexes = new PackedIndexes(longs, bits, { padded });
      const results = numbers.map((number) => backwards[number]);
      const copied = new Uint16Array(numbers.length);
      expect(indexes.translate(backwards, copied)).toBe(results.filter(Boolean).length);
      expect([...copied]).toEqual(results);
      expect(numbers.map((_, index) => indexes.at(index))).toEqual(numbers);
    }),
    { numRuns: 300, seed: 1 },
  );
});
