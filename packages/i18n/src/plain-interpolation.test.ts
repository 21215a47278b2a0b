import fc from 'fast-check';
import { expect, it } from 'vitest';
import { flattenLocales } from './catalogues.js';
import { createInterpolator } from './interpolation.js';
import { createInterpolator as createPlain, isPlain } from './plain-interpolation.js';
import { SDK_LOCALES } from './sdk-locales.js';

const TAGS = { name: '<arg_0>', count: '<arg_1>' };

it('gives what i18next gives, for every message that it calls plain', () => {
  const piece = fc.constantFrom(
    ...['{{name}}', '{{count}}', '{{absent}}', '{{count, number}}', '{{count,number(2)}}'],
    ...['{{count, duration}}', '{{name, shout}}', '{{absent, number}}', '{{ name }}', '{{- name}}'],
    ...['$t(inner)', '$t(english)', '$t(nowhere)', '$t(inner, {"name": "x"})', '$t(a.b-c)'],
    ...['<red>', ' ', '%1', '$&', '$', '{', '}', ')', '\n', '雪'],
  );
  let plain = 0;
  const property = fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
    const outer = pieces.join('');
    if (!isPlain(outer)) return;
    plain++;
    const catalogues = flattenLocales(
      {
        de: { outer, inner: '[{{name}} $t(english)]', a: { 'b-c': '' } },
        en: { english: '{{count}}$&' },
      },
      'a test',
    );
    const [real, small] = [createInterpolator, createPlain].map((create) =>
      create(catalogues)('outer', ['de', 'en'], TAGS),
    );
    expect(small).toBe(real);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
  expect(plain).toBeGreaterThan(200);
});

it("calls all of the SDK's messages plain", () => {
  const catalogues = [...flattenLocales(SDK_LOCALES, 'arenakit').values()];
  expect(catalogues.flatMap((one) => [...one.values()]).filter((one) => !isPlain(one))).toEqual([]);
});
