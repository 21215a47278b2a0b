import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sameJson } from './json.js';

it('calls two values the same exactly when they would be stored alike', () => {
  // There are few different values and keys, so that many pairs are equal.
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(null, 0, -0, NaN, '0', new Date(0), new Date(1), new Date(0).toJSON()),
      fc.array(fc.option(tie('value'), { nil: undefined }), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', 'b'), fc.option(tie('value'), { nil: undefined })),
    ),
  }));
  fc.assert(
    fc.property(value, value, (a, b) => {
      expect(sameJson(a, b)).toBe(JSON.stringify(a) === JSON.stringify(b));
      expect(sameJson(a, JSON.parse(JSON.stringify(a)))).toBe(true);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
