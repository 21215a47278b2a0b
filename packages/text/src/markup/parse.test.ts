import { describe, expect, it } from 'vitest';
import { literal, parse, toPlain } from '../index.js';
import { shown } from './runs.fixture.js';

describe('tags', () => {
  it.each([
    ['<dark_red>', { color: 'dark_red' }],
    ['<GREY>', { color: 'gray' }],
    ['<c:dark_grey>', { color: 'dark_gray' }],
    ['<color:#FF8800>', { color: '#ff8800' }],
    ['<#abc>', { color: '#000abc' }],
    ['<em><u><st><obf>', { italic: true, underlined: true, strikethrough: true, obfuscated: true }],
    ['<b><!b>', { bold: false }],
    ['<italic:false>', { italic: false }],
    ['<font:uniform>', { font: 'minecraft:uniform' }],
    ['<font:pack:runes>', { font: 'pack:runes' }],
    ['<shadow:red>', { shadow: '#ff55553f' }],
    ['<shadow:#11223344>', { shadow: '#11223344' }],
    ['<!shadow>', { shadow: '#00000000' }],
    [`<insert:"a:b>\\"">`, { insertion: 'a:b>"' }],
    ['<click:open_url:https://a.b/c>', { click: { action: 'open_url', value: 'https://a.b/c' } }],
    [
      "<hover:show_text:'<red>tip'>",
      { hover: { action: 'show_text', text: literal('tip', { color: 'red' }) } },
    ],
    ['<hover:show_item:bow:2>', { hover: { action: 'show_item', id: 'minecraft:bow', count: 2 } }],
  ])('%s styles what follows', (tags, style) => {
    expect(shown(`${tags}x`)).toEqual([{ text: 'x', ...style }]);
  });

  it('leaves keybinds and translatables to the client', () => {
    expect(shown("<red><key:key.jump><tr_or:won:'%s won':'<b>Al'>")).toEqual([
      { keybind: 'key.jump', color: 'red' },
      { translate: 'won', fallback: '%s won', with: [literal('Al', { bold: true })], color: 'red' },
    ]);
  });

  it('breaks lines', () => {
    expect(toPlain(parse('a<br>b<newline/>c'))).toBe('a\nb\nc');
  });
});

describe('closing', () => {
  it('closes the tags within too', () => {
    expect(shown('<red><b>a</RED>b')).toEqual([
      { text: 'a', color: 'red', bold: true },
      { text: 'b' },
    ]);
  });

  it('matches on the arguments that the closing tag gives', () => {
    expect(shown('<c:red><c:blue>a</c:red>b')).toEqual([
      { text: 'a', color: 'blue' },
      { text: 'b' },
    ]);
  });

  it('does not take an alias for the name that opened', () => {
    expect(shown('<bold>a</b>')).toEqual([{ text: 'a</b>', bold: true }]);
  });

  it('closes everything at a reset', () => {
    expect(shown('<red><insert:x><reset>a</reset></red>')).toEqual([{ text: 'a</red>' }]);
  });
});

describe('what is not a tag', () => {
  it.each([
    '<>',
    '1 < 2 > 0',
    '<red',
    '<constructor>',
    '<color>',
    '<color:mauve>',
    '<#ffffffff>',
    '<!bold:x>',
    '<click:explode:now>',
    '<click:run_command>',
    '<hover:show_entity:pig:nobody>',
    '<font:Capital>',
    '<gradient:red:blue:2>',
    '<transition:0.5>',
    '<rainbow:fast>',
    'C:\\games',
    '§cno codes',
  ])('%s stays as written', (markup) => {
    expect(shown(markup)).toEqual([{ text: markup }]);
  });

  it('obeys escapes', () => {
    expect(shown('\\<b>\\\\<b>x')).toEqual([{ text: '<b>\\' }, { text: 'x', bold: true }]);
  });

  it('finds tags in the quotes of a tag that never ends', () => {
    expect(shown("<3 '<b>x' y")).toEqual([{ text: "<3 '" }, { text: "x' y", bold: true }]);
  });
});
