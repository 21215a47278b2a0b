import { expect, it } from 'vitest';
import { literal } from '../index.js';
import { shown } from '../markup/runs.fixture.js';

const colors = (...args: Parameters<typeof shown>) =>
  shown(...args)
    .map((run) => run.color)
    .join(' ');

// The colours are the reference implementation's output.
it.each([
  ['<gradient:red:gold:aqua>abcd', '#ff5555 #ff8e1c #c6c655 #55ffff'],
  ['<gradient:red:blue:-0.3>abcd', '#cc5588 #f9555b #c15593 #8855cc'],
  ['<gradient:0.2>abc', '#cccccc #4d4d4d #333333'],
  ['<gradient>a<#123456>b</#123456>c<key:k/>d', '#ffffff #123456 #808080 #404040 #000000'],
  ['<gradient>a<rainbow>bc</rainbow>de', '#ffffff #ff0000 #00ffff #404040 #000000'],
  ['<rainbow:!3>abcde', '#ff9900 #ff0098 #3200ff #00ffff #32ff00'],
  ['<transition:red:gold:aqua:0.7>a', '#bbcc66'],
  ['<transition:red:gold:aqua:-0.2>a', '#ff7733'],
])('colours %s', (markup, expected) => {
  expect(colors(markup)).toBe(expected);
});

it('gives a surrogate pair one colour', () => {
  expect(shown('<gradient>😀😀').map((run) => run.text)).toEqual(['😀', '😀']);
});

it('spreads over a variable, unless that has its own colour', () => {
  expect(colors('<gradient>a<name>', { name: 'bc' })).toBe('#ffffff #808080 #000000');
  const name = literal('b', { color: 'red' });
  expect(colors('<gradient>a<name>c', { name })).toBe('#ffffff red #000000');
});

it('wraps the negative phase of a rainbow around', () => {
  expect(colors('<rainbow:-5>ab')).toBe(colors('<rainbow:5>ab'));
});
