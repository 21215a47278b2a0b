import { describe, expect, it } from 'vitest';
import { concat, fromLegacy, literal, parse, toLegacy } from '../index.js';

describe('toLegacy', () => {
  it.each([
    ['plain', 'plain'],
    ['<gold>a<b>b</b>c</gold>d', '§6a§lb§6c§rd'],
    ['<b>a<red>b', '§la§c§lb'],
    ['<b><i>a</i>b', '§l§oa§r§lb'],
    ['<#ff8800>a<#5555fe>b<#101010>c', '§6a§9b§0c'],
  ])('writes %s', (markup, legacy) => {
    expect(toLegacy(parse(markup))).toBe(legacy);
  });

  it('keeps hex for Spigot', () => {
    expect(toLegacy(parse('<#ff8800>a'), { dialect: 'spigot' })).toBe('§x§f§f§8§8§0§0a');
  });

  it('resets explicitly for Bedrock, and omits codes that are colours there', () => {
    expect(toLegacy(parse('<b><u>a</b><red>b'), { dialect: 'bedrock' })).toBe('§la§r§cb');
  });

  it("lets no player's text make a code", () => {
    expect(toLegacy(concat('§§kk§', literal('l', { color: 'red' })))).toBe('??kk?§cl');
  });
});

describe('fromLegacy', () => {
  it.each([
    ['&cA&lB§9C&rD', '<red>A<b>B</red><blue>C</blue>D'],
    ['&L&Oa', '<b><i>a'],
    ['&#FF8800a', '<#ff8800>a'],
    ['§x§f§f§8§8§0§0a', '<#ff8800>a'],
    ['you & me &z &#12 <b>&', 'you & me &z &#12 \\<b>&'],
  ])('reads %s', (legacy, markup) => {
    expect(fromLegacy(legacy)).toEqual(parse(markup));
  });

  it('obeys only the marker asked for', () => {
    expect(fromLegacy('§cR&B', { marker: '§' })).toEqual(literal('R&B', { color: 'red' }));
  });
});
