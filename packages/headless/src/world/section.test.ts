import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Section, sectionSchema } from './section.js';

const write = fc.tuple(fc.nat(4095), fc.nat(599), fc.boolean());

it('holds what a plain array would, through palette growth and a save', () => {
  const property = fc.property(
    fc.array(write, { maxLength: 1500, size: 'max' }),
    fc.constantFrom(8, 4096),
    (writes, span) => {
      const section = new Section();
      const expected = Array(4096).fill({ state: 'minecraft:air' });
      for (const [index, kind, withData] of writes) {
        const block = withData ? { state: `b:${kind}`, data: { kind } } : { state: `b:${kind}` };
        section.set(index % span, (expected[index % span] = block));
      }
      const loaded = Section.load(sectionSchema.parse(JSON.parse(JSON.stringify(section.save()))));
      for (const read of [section, loaded]) {
        expect(JSON.stringify(expected.map((_, index) => read.get(index)))).toBe(
          JSON.stringify(expected),
        );
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it('saves a uniform section as one run', () => {
  const section = new Section();
  for (let index = 0; index < 4096; index++) section.set(index, { state: 'minecraft:stone' });
  expect(section.save()).toEqual({ palette: ['minecraft:stone'], runs: [0, 4096], data: [] });
});
