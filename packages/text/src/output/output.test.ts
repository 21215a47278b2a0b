import { describe, expect, it } from 'vitest';
import { literal, parse, toAnsi, toJson, toMarkup, toPlain } from '../index.js';
import { hostile } from '../markup/runs.fixture.js';

it('shows what it can of client content in plain text', () => {
  expect(toPlain(parse('<key:key.jump> <lang:a.b> <lang_or:a.b:Hi>'))).toBe('key.jump a.b Hi');
});

describe('toJson', () => {
  it('gives one component for one run, and siblings for several', () => {
    expect(toJson(parse(''))).toEqual({ text: '' });
    expect(toJson(literal(hostile))).toEqual({ text: hostile });
    expect(toJson(parse('<red>a</red><lang:k:b>'))).toEqual({
      text: '',
      extra: [
        { text: 'a', color: 'red' },
        { translate: 'k', with: [{ text: 'b' }] },
      ],
    });
  });

  it('spells events and shadows as 1.21.4 does', () => {
    const text = parse('<click:change_page:2><hover:show_text:tip><shadow:#000001ff><!i>a');
    expect(toJson(text)).toEqual({
      text: 'a',
      italic: false,
      shadow_color: 0xff000001 | 0,
      clickEvent: { action: 'change_page', value: '2' },
      hoverEvent: { action: 'show_text', contents: { text: 'tip' } },
    });
  });

  it('describes an entity', () => {
    const id = '123e4567-e89b-12d3-a456-426614174000';
    const text = parse(`<hover:show_entity:pig:${id}:Babe>a`);
    const contents = { type: 'minecraft:pig', id, name: { text: 'Babe' } };
    expect(toJson(text).hoverEvent).toEqual({ action: 'show_entity', contents });
    expect(parse(toMarkup(text))).toEqual(text);
  });

  it('replaces section signs on request, in tooltips too', () => {
    const text = parse("<hover:show_text:'<v>'><v>", { v: '§k' });
    expect(toJson(text, { sectionSign: '?' })).toEqual({
      text: '?k',
      hoverEvent: { action: 'show_text', contents: { text: '?k' } },
    });
  });
});

describe('toAnsi', () => {
  it('styles each run and ends unstyled', () => {
    expect(toAnsi(parse('<red><b>a</red>b<#010203>c'))).toBe(
      '\u001b[91;1ma\u001b[0mb\u001b[38;2;1;2;3mc\u001b[0m',
    );
  });

  it('lets no control character through but tab and newline', () => {
    expect(toAnsi(literal('\u001b[2J\r\u009b\u0007\u202e\t😀\n'))).toBe(
      '\ufffd[2J\ufffd\ufffd\ufffd\ufffd\t😀\n',
    );
  });
});

it('writes a tag once for the runs that share it', () => {
  expect(toMarkup(parse('<gold>a<b>b</b>c'))).toBe('<gold>a<bold>b</bold>c</gold>');
});
