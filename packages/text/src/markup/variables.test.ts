import { describe, expect, it } from 'vitest';
import { choice, decimal, list, literal, parse, toPlain, type Variables } from '../index.js';
import { hostile, shown } from './runs.fixture.js';

const plain = (markup: string, variables: Variables) => toPlain(parse(markup, variables));

describe('<name>', () => {
  it('inserts characters that are never parsed', () => {
    expect(shown('<b><name>!', { name: hostile })).toEqual([{ text: `${hostile}!`, bold: true }]);
    expect(plain('<a><b>', { a: '<b>\\', b: '<<a>>' })).toBe('<b>\\<<a>>');
  });

  it('takes numbers, booleans and empty strings', () => {
    expect(plain('<arg_0> <isIn> <NONE>.', { arg_0: 0, isIn: false, none: '' })).toBe('0 false .');
  });

  it('lets a Text inherit style without leaking its own', () => {
    expect(shown('<b><name>!', { name: parse('<red>Al') })).toEqual([
      { text: 'Al', color: 'red', bold: true },
      { text: '!', bold: true },
    ]);
  });

  it('ignores inherited and undefined properties', () => {
    const variables = Object.assign(Object.create({ a: 1 }) as Variables, { x: undefined, c: 3 });
    expect(plain('<a><toString><x><c>', variables)).toBe('<a><toString><x>3');
  });

  it('replaces a tag of its name, unless that has arguments', () => {
    expect(shown('<color:red><color>', { color: 'teal' })).toEqual([
      { text: 'teal', color: 'red' },
    ]);
  });

  it('cannot break out of an argument', () => {
    const arena = `'><red>:"\\<arena>`;
    const markup = "<click:run_command:'/join <arena> <x>'><hover:show_text:'<b><arena>'>Go";
    expect(shown(markup, { arena })).toEqual([
      {
        text: 'Go',
        click: { action: 'run_command', value: `/join ${arena} <x>` },
        hover: { action: 'show_text', text: literal(arena, { bold: true }) },
      },
    ]);
  });

  it('can choose a colour', () => {
    expect(shown("<color:'<team>'>x", { team: 'blue' })).toEqual([{ text: 'x', color: 'blue' }]);
  });
});

describe('<<name>>', () => {
  it('inserts markup, which may use other variables', () => {
    expect(shown('<<greeting>>!', { greeting: '<b><name></b>', name: hostile })).toEqual([
      { text: hostile, bold: true },
      { text: '!' },
    ]);
  });

  it('leaves its open tags open', () => {
    expect(shown('<<accent>>x', { accent: '<gold>' })).toEqual([{ text: 'x', color: 'gold' }]);
  });

  it('trusts nothing when the first bracket is escaped', () => {
    expect(shown('\\<<name>>', { name: '<b>' })).toEqual([{ text: '<<b>>' }]);
  });

  it('never parses a Text, or what a formatter gives', () => {
    expect(plain('<<a>><<b>><<c>>', { a: literal('<i>'), b: () => '<i>' })).toBe('<i><i><<c>>');
  });
});

describe('formatters', () => {
  it('get the arguments of their tag', () => {
    const variables: Variables = { twice: (args) => args.string(0).repeat(2), n: 4 };
    expect(plain("<twice:'<n>!'>", variables)).toBe('4!4!');
  });

  it('round decimals', () => {
    expect(plain('<a:2> <a> <b:1>', { a: decimal(2.718), b: decimal(-0.01) })).toBe('2.72 3 0.0');
  });

  it('choose among arguments', () => {
    const pick = (value: boolean | number) => plain('<n:a:b:c>', { n: choice(value) });
    expect([true, false, -1, 1, 9].map(pick)).toEqual(['a', 'b', 'a', 'b', 'c']);
  });

  it('join lists', () => {
    const names = list(['<b>', 'Bo', literal('Cy')]);
    expect(plain("<names> / <names:'; ':' & '>", { names })).toBe('<b>, Bo, Cy / <b>; Bo & Cy');
  });
});

describe('the cache', () => {
  it('keeps no values between calls', () => {
    const results = [{}, { who: 'A' }, { who: 'B' }, {}].map((values) => plain('<who>', values));
    expect(results).toEqual(['<who>', 'A', 'B', '<who>']);
  });

  it('reuses a result until other markup has pushed it out', () => {
    const first = parse('<red>cached');
    expect(parse('<red>cached', { unused: 1 })).toBe(first);
    for (let index = 0; index < 3000; index++) parse(`message ${index}`);
    expect(parse('<red>cached')).not.toBe(first);
    expect(parse('<red>cached')).toEqual(first);
  });
});
