import { expect, it } from 'vitest';
import { concat, isColor, isText, literal, parse, toMarkup, truncate } from '../index.js';

it("joins parts without parsing strings or leaking a part's style", () => {
  expect(toMarkup(concat(parse('<red>a'), '<b>', literal('c')))).toBe('<red>a</red>\\<b>c');
});

it('treats an undefined style property as absent', () => {
  const name = literal('a', { color: undefined, bold: true });
  expect(parse('<red><name>', { name })).toStrictEqual(parse('<red><b>a'));
});

it('refuses a colour that no client could show', () => {
  expect(() => literal('a', { color: '#12' })).toThrow('"#12" is not a colour');
  expect(() => literal('a', { shadow: '#123456' })).toThrow('Use #rrggbbaa');
});

it.each([
  [0, ''],
  [2, '<red>a😀</red>'],
  [4, "<red>a😀b</red><key:'k'/>"],
  [99, "<red>a😀b</red><key:'k'/>c"],
])('truncates to %i characters', (characters, markup) => {
  expect(toMarkup(truncate(parse('<red>a😀b</red><key:k>c'), characters))).toBe(markup);
});

it('recognises colours and texts', () => {
  const colors = ['gold', '#A0b1c2', '#abc', 'grey', 'toString', 7];
  expect(colors.filter(isColor)).toEqual(['gold', '#A0b1c2']);
  expect([literal(''), 'a', null, { runs: [] }].filter(isText)).toEqual([literal('')]);
});
