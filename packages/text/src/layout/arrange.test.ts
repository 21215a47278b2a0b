import fc from 'fast-check';
import { expect, it } from 'vitest';
import { center, literal, parse, toMarkup, toPlain, widthOf, wrap } from '../index.js';

it.each([
  ['', 0],
  ['Hi, all', 26],
  ['<b>Hi', 10],
  ['a<br>aaa<br>aa', 18],
  ['e\u0301漢', 15],
])('measures %s', (markup, width) => {
  expect(widthOf(parse(markup))).toBe(width);
});

it('centres each line with unstyled spaces', () => {
  expect(toMarkup(center(parse('<u>aaaa<br>aaaaaaaa'), 40))).toBe(
    '  <underlined>aaaa</underlined>\n<underlined>aaaaaaaa</underlined>',
  );
});

it.each([
  ['aa bb cc', ['aa bb', 'cc']],
  ['aaaa   bb', ['aaaa', 'bb']],
  ['aaaaaaa b', ['aaaaa', 'aa b']],
  [' a<br><br>b', [' a', '', 'b']],
  ['<red>aaa bbb', ['<red>aaa</red>', '<red>bbb</red>']],
  ['a <key:key.sneak/> b', ['a', "<key:'key.sneak'/>", 'b']],
])('wraps %s', (markup, lines) => {
  expect(wrap(parse(markup), 30).map(toMarkup)).toEqual(lines);
});

it('fits every line, and loses only white space', () => {
  const words = fc.string({ unit: fc.constantFrom(...'ai@ \n😀'), maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(words, fc.integer({ min: 9, max: 80 }), (source, width) => {
      const lines = wrap(literal(source), width);
      expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(width);
      expect(lines.map(toPlain).join('').replace(/ /g, '')).toBe(source.replace(/\s/g, ''));
    }),
    { seed: 418 },
  );
});
