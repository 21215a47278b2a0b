import { blueprintPlugin } from 'arenakit/blueprint';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { BASE, carried, playing } from '../game-server.fixture.js';
import { readBlueprint } from './plugin.js';

const ECONOMY = `
teams: [red, blue]
messages: { title: The Market }
mobs: { keeper: { type: villager, still: yes } }
balances: { coins: { initial: 40 }, gems: }
generators: { forge: { item: iron_ingot, at: [100.5 65 0.5, 108.5 65 0.5], every: 1 } }
loot:
  rare: { chests: none, rolls: 1, always: bone, entries: { item: arrow, count: 3 to 3 } }
shops:
  market:
    title: title
    categories: { blocks: , gear: { icon: bow } }
    offers:
      wool: { price: iron_ingot 2, items: white_wool 16, team-color: yes }
      bow: { category: Gear, price: 30 coins, items: bow }
      power:
        category: gear
        team: yes
        levels:
          - { price: free, enchant: { bow: { power: 1 } } }
          - { price: gems 1, effects: { haste: 1 } }
rules:
  - { when: { chat: shop }, do: { open-shop: market } }
  - { when: { buy: [bow, power] }, do: { message: '{{offer}} {{level}} in {{shop}}' } }
  - when: { chat: gem }
    if: [has-upgrade: power, has-balance: 10]
    do: [add-balance: { amount: 1, balance: gems }, take-balance: 3]
  - { when: { chat: coins }, do: { message: '{{balance}} coins' } }
  - { when: { chat: fast }, do: { set-generator: { generator: forge, every: 0.25 } } }
  - { when: { chat: stop }, do: [stop-generator: forge, give-loot: rare] }`;

it('a shop sells for items and for balances, and rules follow the purchases', async () => {
  const { server, logs, ann } = await playing(ECONOMY);
  const buy = async (offer) => ann.chat('shop').then(() => ann.buy(offer));
  await server.advance({ seconds: 2.75 });
  await ann.chat('gem');
  expect([await buy('wool'), await buy('bow'), await buy('bow')]).toEqual([true, true, false]);
  expect(ann.menu.title).toBe('The Market');
  expect([await buy('power'), await buy('power')]).toEqual([true, false]);
  await ann.chat('gem');
  expect(await buy('power')).toBe(true);
  await ann.chat('coins');
  expect(ann.messages.filter((line) => /in market|^\d/.test(line))).toEqual([
    'bow 1 in market',
    'power 1 in market',
    'power 2 in market',
    '7 coins',
  ]);
  expect([carried(ann), logs]).toEqual([
    [expect.stringMatching(/^16 (red|blue)_wool/), '1 bow'],
    [],
  ]);
});

it('rules speed up and stop a generator, and give loot', async () => {
  const { server, logs, ann, bob } = await playing(ECONOMY);
  await ann.chat('fast');
  await server.advance({ seconds: 2.1 });
  await ann.chat('stop');
  await server.advance({ seconds: 3 });
  expect(carried(ann)).toEqual(['8 iron_ingot', '1 bone', '3 arrow']);
  expect([carried(bob), logs]).toEqual([['8 iron_ingot'], []]);
});

it('loot fills and refills the listed chests, and all others when they are opened', async () => {
  const { server, logs, round, ann } = await playing(`
arena:
  spawns: 100.5 65 0.5
  bounds: { from: 90 60 -10, to: 120 80 10 }
  build: [{ from: 90 64 -10, to: 120 64 10, block: stone }, { from: 100 65 2, to: 101 65 2, block: barrel }]
  npcs: { at: 2 65 2 }
loot:
  basic: { rolls: 1, entries: bread }
  rare: { chests: 100 65 2, refill-every: 2, rolls: 1, entries: diamond }
rules:
  - { when: chest-filled, do: { message: 'Filled a {{block}}' } }
  - { when: loot-refill, do: { message: Refilled } }`);
  for (const x of [100, 101]) await ann.clickBlock({ x, y: 65, z: 2 });
  await server.advance({ seconds: 2.5 });
  const typeIn = (x) => round.world.getBlock({ x, y: 65, z: 2 }).data.items.find(Boolean).type;
  expect([100, 101].map(typeIn)).toEqual(['minecraft:diamond', 'minecraft:bread']);
  expect([ann.messages, logs]).toEqual([[...Array(3).fill('Filled a barrel'), 'Refilled'], []]);

  const cy = await server.connect('Cy');
  round.end();
  await server.advance({ seconds: 1 });
  await cy.interact(server.world('world').entities.find(({ health }) => health > 0));
  expect(round.players.map(({ name }) => name)).toEqual(['Cy']);
});

it('the checked data reads as the same data again', () => {
  const { value } = readBlueprint({ ...parse(BASE), ...parse(ECONOMY) });
  const plain = JSON.parse(JSON.stringify(value));
  expect(readBlueprint(plain).value).toEqual(value);
  expect(blueprintPlugin(plain).name).toBe('Game');
});
