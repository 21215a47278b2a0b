import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as z from 'zod/mini';
import { briefly } from '@arenakit/test-support/folder';
import { FileReport } from '../reading/report.js';
import { readWithSchema } from './read.js';
import { parseYaml } from './tree.js';

const schema = z.partial(
  z.strictObject({
    maxCount: z.int().check(z.gte(0)),
    ratio: z.number(),
    on: z.boolean(),
    name: z.string(),
    mode: z.enum(['fast_run', 'walk']),
    names: z.array(z.string()),
    spot: z.object({ x: z.number(), y: z.number() }),
    spots: z.record(z.string(), z.object({ x: z.number(), y: z.number() })),
    extra: z.unknown(),
  }),
);

function read(text, against = schema) {
  const report = new FileReport('file');
  const tree = parseYaml(text, report);
  const reading = tree && readWithSchema(tree, against, report);
  return report.problems.length > 0 ? briefly(report.problems) : reading.value;
}

describe('YAML as people write it', () => {
  it.each([
    ['MAX-COUNT: "12"  \n\n', { maxCount: 12 }],
    ['max_count: 010\nratio: -.5', { maxCount: 10, ratio: -0.5 }],
    ['on: Yes', { on: true }],
    ["ON: 'off' #for now", { on: false }],
    ['name: no\nnames: [1.10, on, 007]', { name: 'no', names: ['1.10', 'on', '007'] }],
    ['mode: Fast-Run', { mode: 'fast_run' }],
    ['name:\nratio: ~', {}],
    ['# nothing', {}],
    ['---\non: on\n---\n', { on: true }],
    [
      'extra: {a: yes, b: "2", c: 2, d: 12345678901234567890}',
      { extra: { a: true, b: '2', c: 2, d: '12345678901234567890' } },
    ],
    [
      'spot: &a {x: 1, y: 2}\nspots:\n  b:\n    <<: *a\n    y: 3',
      { spot: { x: 1, y: 2 }, spots: { b: { x: 1, y: 3 } } },
    ],
  ])('reads %j', (text, value) => {
    expect(read(text)).toEqual(value);
  });

  it.each([
    ['maxCount: 1.000', /^error 1 maxCount: Expected a whole number.*no separator/],
    ['ratio: 1,5', /with a point/],
    ['on: true\nOn: false', /^error 2 on: This is set on line 1 too/],
    ['name: &cRed text', /"&cRed" for an anchor/],
    ['name: #ff8800', /^error 1 YAML takes "#ff8800" for a comment/],
    ['name: You are #1', /^warning 1 YAML takes "#1" for a comment/],
    ['name: !look out', /for a tag/],
    ['name: *star*', /Put the text in quotes/],
    ['name: [Spleef]', /Expected text, but found a list.*needs quotes/],
    ['name: Note: this', /needs quotes/],
    ['names: one', /Write a list as/],
    ['spot:\n  x: 1\n\ty: 2', /^error 3 This is indented with a tab/],
    ['on:\xa0true\nname: a', /^error 1 .*no-break/],
    ['spot:\n\xa0\xa0x: 1', /^error 2 .*no-break/],
    ['on: on\n---\non: off', /^error 2 A second document/],
    ['__proto__: {a: 1}', /There is no key "__proto__"/],
  ])('does not misread %j', (text, message) => {
    expect(read(text)).toContainEqual(expect.stringMatching(message));
  });

  it('is told only of the fences that were copied along with it', () => {
    expect(read('```yaml\n# a comment\nname: a\non: yes\n```')).toEqual(
      [1, 5].map(
        (line) => `error ${line} This line marks code in a chat or a web page. Remove it.`,
      ),
    );
  });

  it('has all of its faults told at once, each once and at its line', () => {
    expect(read('maxCont: 1\nmaxCount: -1\n\nmode: wakl\nspot:\n  x: far\n  z: 1')).toEqual([
      'error 1 There is no key "maxCont". Did you mean "maxCount"?',
      'error 2 maxCount: Too small: expected number to be >=0, but found -1.',
      'error 4 mode: Expected one of fast_run, walk, but found "wakl". Did you mean "walk"?',
      'error 5 spot.y: This is missing.',
      'error 6 spot.x: Expected a number, but found "far".',
      'error 7 spot: There is no key "z". Did you mean "x"?',
    ]);
  });

  it('follows recursive schemas and tagged unions, and knows the line of each value', () => {
    const step = z.discriminatedUnion('type', [
      z.object({ type: z.literal('say'), value: z.string() }),
      z.object({ type: z.literal('wait'), value: z.int(), next: z.optional(z.lazy(() => step)) }),
    ]);
    const text = '- Type: WAIT\n  value: "5"\n  next:\n    type: say\n    value: 5\n';
    const report = new FileReport('file');
    const reading = readWithSchema(parseYaml(text, report), z.array(step), report);
    expect(reading.value).toEqual([{ type: 'wait', value: 5, next: { type: 'say', value: '5' } }]);
    expect(reading.lineOf([0, 'next', 'value'])).toBe(5);
  });

  const doubling = (use) =>
    [
      'a0: &a0 {x: 1}',
      ...Array.from({ length: 60 }, (_, i) => `a${i + 1}: &a${i + 1} ${use(`*a${i}`)}`),
    ].join('\n');

  it.each([
    ['brackets', '['.repeat(1_000_000), /nests over 64 levels/],
    ['dashes', '- '.repeat(500_000), /nests over 64 levels/],
    ['aliases', doubling((alias) => `[${alias}, ${alias}]`), /aliases written out/],
    ['merges', doubling((alias) => `{<<: [${alias}, ${alias}]}`), /aliases written out/],
    ['a long key', `${'k'.repeat(257)}: 1`, /limit of 256 characters/],
    ['an alias of itself', 'a: &a [*a]', /No anchor "a" ends before/],
  ])('is refused past its limits: %s', (_, text, message) => {
    expect(read(text, z.unknown())).toEqual([expect.stringMatching(message)]);
  });

  it('never throws, and gives a value or an error', () => {
    const pieces = [
      ...'[]{},:#-?|>!"\'\n\t ',
      ': ',
      '\n  ',
      '&a ',
      '*a',
      '<<',
      'name',
      'spot',
      'extra',
      '1',
      '---',
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 20, size: 'max' });
    fc.assert(
      fc.property(texts, (parts) => void expect(read(parts.join(''))).toBeTypeOf('object')),
      { seed: 5, numRuns: 2000 },
    );
  });
});
