import { fileWith } from '@arenakit/test-support/folder';
import { checkPath } from 'arenakit/files';
import { createHeadlessHost } from 'arenakit/headless';
import { expect, it } from 'vitest';

const host = await createHeadlessHost();
const START = `name: Game
arena: { spawns: 0 65 0, bounds: { from: -9 60 -9, to: 9 80 9 } }
`;
const rule = (when, action) => `rules: { when: ${when}, do: ${action} }`;
const offer = (keys) => `shops: { market: { offers: { bow: { ${keys} } } } }`;
const COINS = 'balances: { coins: {} }\n';
const MARKET = `${offer('price: free, items: bow')}\n`;

it.each([
  [rule('join', '{ spawn-mob: zombi }'), 'There is no mob "zombi". Did you mean "zombie"?'],
  [`mobs: { brute: { type: zombie } }\n${rule('{ mob-death: brut }', 'remove-mob')}`, '"brute"?'],
  ['mobs: { boom: { type: creeper, damage: 60 } }', 'power of its explosion, up to 50'],
  ['mobs: { body: { type: zombie, lying: yes } }', 'only for the type player'],
  ['mobs: { pet: { type: wolf, name: "{{player}}" } }', '{{player}} works only in a rule'],
  [rule('round-start', '{ spawn-mob: zombie }'), 'This needs "at"'],
  [rule('death', '{ explode: kiler }'), '"kiler" is not a place here. Did you mean "killer"?'],
  [rule('death', '{ explode: 0 65 20 }'), "0 65 20 is outside the arena's bounds"],
  [rule('mob-death', 'score'), 'Add "for:" with killer'],
  [rule('join', '{ launch: snowbal }'), 'Did you mean "snowball"?'],
  [rule('join', '{ particles: hart }'), 'Did you mean "heart"?'],
  [rule('{ death: explosio }', 'score'), 'Did you mean "explosion"?'],
  [rule('explosion', 'end-round'), 'no effect until "config" has allowExplosions'],
  [rule('join', '{ add-balance: 5 }'), 'This file has no "balances"'],
  [COINS + rule('join', '{ add-balance: { amount: 5, balance: coin } }'), '"coins"?'],
  ['balances: { My Coins: {} }', 'up to 32 of a-z'],
  [MARKET + rule('join', '{ open-shop: markt }'), 'Did you mean "market"?'],
  [MARKET + rule('{ buy: bows }', 'score'), 'no offer "bows". Did you mean "bow"?'],
  [COINS + offer('price: coin 3'), 'no item or balance "coin". Did you mean "coins"?'],
  [offer('price: iron_ingt 3'), 'iron_ingot'],
  [offer('items: bow'), 'needs a "price", or "levels"'],
  [offer('items: bow, levels: { price: free }'), 'Put this in each level'],
  [offer('price: free, category: gear'), 'There is no category "gear"'],
  ['shops: { market: { offers: {} } }', 'This has 0 offers'],
  ['generators: { iron: { item: iron_ingot, at: 0 99 0, every: 1 } }', 'outside the arena'],
  [rule('join', '{ stop-generator: iron }'), 'This file has no generator "iron"'],
  ['loot: { a: { rolls: 6-3, entries: bow } }', 'lower number first'],
  ['loot: { a: { rolls: 27, always: bow, entries: bow } }', 'this is 28 stacks'],
  ['loot: { a: { rolls: 1, entries: bow }, b: { rolls: 1, entries: bow } }', '"a" fills all'],
])('check reports one problem, with its line, for %j', async (yaml, message) => {
  const text = START + yaml;
  const [{ problems }] = await checkPath(fileWith('game.blueprint.yml', text), { host });
  expect(problems).toMatchObject([
    { line: text.split('\n').length, message: expect.stringContaining(message) },
  ]);
});
