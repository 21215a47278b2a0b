import { readItem, type ItemInput } from '@arenakit/core';
import { describe, expect, it } from 'vitest';
import { PROTOCOLS } from '../wire/protocol.js';
import { componentsOf } from './components.js';

const skinOf = (name: string) => (name === 'Ann' ? [{ name: 'textures', value: 'AA' }] : []);
const ascii = (text: string): string =>
  Buffer.from([text.length, ...Buffer.from(text)]).toString('hex');

/** Each component's number and data, in hexadecimal. */
function bytesOf(input: ItemInput, protocol = PROTOCOLS['1.21.4']): string {
  const components = componentsOf(readItem(input), skinOf, protocol);
  const counts = { addedComponentCount: components.length, removedComponentCount: 0 };
  const item = { itemCount: 1, itemId: 1, ...counts, components, removeComponents: [] };
  return protocol
    .encode('play', 'set_slot', { windowId: 0, stateId: 0, slot: 0, item })
    .toString('hex', 9);
}

// The layouts are those that MCProtocolLib writes for 1.21.4.
describe('an item is sent with', () => {
  it.each([
    [{ maxStack: 5 }, '01 05'],
    [{ unbreakable: true }, '04 01'],
    [{ unbreakable: true, hidden: ['unbreakable'] }, '04 00'],
    [{ model: 'a:b' }, `07 ${ascii('a:b')}`],
    [{ rarity: 'epic' }, '09 03'],
    [{ enchantments: { sharpness: 3, 'mod:zap': 1 } }, '0a 01 20 03 01'],
    [
      { type: 'enchanted_book', enchantments: { power: 1 }, hidden: ['enchantments'] },
      '21 01 19 01 00',
    ],
    [{ hidden: ['attributes', 'details', 'tooltip'] }, '0d 00 00  0f  10'],
    [{ modelData: 1 }, '0e 01 3f800000 00 00 00'],
    [{ modelData: 'x' }, `0e 00 00 01 ${ascii('x')} 00`],
    [{ glint: false }, '13 00'],
    [{ glider: true }, '1e'],
    [{ color: '#ff8800' }, '22 00ff8800 01'],
    [{ type: 'potion', potion: 'swiftness' }, '29 01 0d 00 00 00'],
    [{ type: 'splash_potion', color: '#0000ff' }, '29 00 01 000000ff 00 00'],
    // A holder's number is one more than its place in the registry.
    [{ trim: { material: 'amethyst', pattern: 'coast' }, hidden: ['trim'] }, '2d 01 02 00'],
    [
      { head: { name: 'Ann' } },
      `39 01 ${ascii('Ann')} 00 01 ${ascii('textures')} ${ascii('AA')} 00`,
    ],
    [{ head: { texture: 'BB' } }, `39 00 00 01 ${ascii('textures')} ${ascii('BB')} 00`],
    [{ head: { name: 'A name that a client refuses' } }, '39 00 00 00'],
  ])('%j', (traits, expected) => {
    expect(bytesOf({ type: 'stone', ...traits })).toBe(expected.replaceAll(' ', ''));
  });
});

describe.each([
  ['1.21.11', { enchantments: '0d', stored: '29', dye: '2a', trim: '36', profile: '44' }],
  ['26.1', { enchantments: '0d', stored: '2a', dye: '2c', trim: '38', profile: '46' }],
] as const)('an item is sent to %s with', (version, id) => {
  it.each([
    [{ unbreakable: true }, '04'],
    [{ unbreakable: true, hidden: ['unbreakable'] }, '04  12 00 01 04'],
    [{ hidden: ['tooltip', 'attributes'] }, '12 01 01 10'],
    [{ color: '#ff8800' }, `${id.dye} 00ff8800`],
    [
      { hidden: ['enchantments', 'color', 'trim'] },
      `12 00 04 ${id.enchantments} ${id.stored} ${id.dye} ${id.trim}`,
    ],
    [{ trim: { material: 'amethyst', pattern: 'coast' } }, `${id.trim} 01 02`],
    [
      { head: { texture: 'BB' } },
      `${id.profile} 00  00 00 01 ${ascii('textures')} ${ascii('BB')} 00  00 00 00 00`,
    ],
  ])('%j', (traits, expected) => {
    expect(bytesOf({ type: 'stone', ...traits }, PROTOCOLS[version])).toBe(
      expected.replaceAll(' ', ''),
    );
  });
});
