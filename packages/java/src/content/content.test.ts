import { itemTable, MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { createHeadlessHost, HeadlessPlayer } from '@arenakit/headless';
import { parse } from '@arenakit/text';
import { describe, expect, it } from 'vitest';
import { toNbt } from './nbt.js';
import { textJson } from './text.js';

describe('text', () => {
  it.each([
    "<click:open_file:'a.txt'>x",
    '<hover:show_item:gizmo:1>x',
    '<hover:show_item:air:1>x',
    '<hover:show_entity:gizmo:01234567-89ab-cdef-0123-456789abcdef>x',
  ])('loses what would disconnect a client: %s', (markup) => {
    expect(parse(markup).runs[0]?.style).not.toEqual({});
    for (const version of MINECRAFT_VERSIONS) {
      expect(textJson(parse(markup), version)).toEqual({ text: 'x' });
    }
  });

  const ID = '01234567-89ab-cdef-0123-456789abcdef';
  it.each([
    ["open_url:'https://example.com/a?b=c#d'", { url: 'https://example.com/a?b=c#d' }],
    [
      "open_url:'http://example.com/a b|c?d={e}%#f#'",
      { url: 'http://example.com/a%20b%7Cc?d=%7Be%7D%25#f%23' },
    ],
    ["open_url:'ftp://example.com'", undefined],
    ["open_url:'example.com'", undefined],
    ["run_command:'/say §ka\tb'", { command: '/say kab' }],
    ["suggest_command:'/say '", { command: '/say ' }],
    ["copy_to_clipboard:'§'", { value: '§' }],
    ['change_page:2', { page: 2 }],
    ['change_page:0', undefined],
  ])('for a newer client spells or drops the click %s', (click, fields) => {
    const click_event = fields && { action: click.split(':')[0], ...fields };
    expect(textJson(parse(`<click:${click}>x`), '1.21.11')).toEqual({ text: 'x', click_event });
  });

  it.each([
    [
      "show_text:'<hover:show_item:apple:2>y'",
      {
        value: { text: 'y', hover_event: { action: 'show_item', id: 'minecraft:apple', count: 2 } },
      },
    ],
    [
      `show_entity:pig:${ID}:Pat`,
      { id: expect.stringMatching(/pig$/), uuid: ID, name: { text: 'Pat' } },
    ],
  ])('for a newer client spells the hover %s', (hover, fields) => {
    const hover_event = { action: hover.split(':')[0], ...fields };
    expect(textJson(parse(`a<hover:${hover}>x`), '26.1')).toEqual({
      text: '',
      extra: [{ text: 'a' }, { text: 'x', hover_event }],
    });
  });

  it('shows an older client the substitute for an item', () => {
    expect(textJson(parse('<hover:show_item:iron_spear:1>x'), '1.21.4')).toMatchObject({
      hoverEvent: { contents: { id: 'minecraft:iron_sword' } },
    });
  });

  it("is cut to fit NBT's strings", () => {
    expect(Buffer.byteLength(String(toNbt('字'.repeat(30_000)).value))).toBeLessThan(65_536);
  });
});

it('the host stacks every item as high as a client does', async () => {
  const host = await createHeadlessHost();
  const player = new HeadlessPlayer(host, { name: 'Ann' });
  const differing = [...itemTable()].filter(([type, { stackSize }]) => {
    player.clearBelongings();
    player.give({ type, count: 64 });
    return player.heldItem?.count !== stackSize;
  });
  expect(differing.map(([type]) => type)).toEqual([]);
});
