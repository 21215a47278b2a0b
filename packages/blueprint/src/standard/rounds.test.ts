import { definePlugin } from 'arenakit';
import { describe, expect, it, vi } from 'vitest';
import { carried, gameOf, playing, rulesOf, serverWith } from '../game-server.fixture.js';

const at = (x: number, y = 65, z = 0.5) => ({ x, y, z });

describe("a round's items and a player's own", () => {
  it('do not mix through an action that comes after the end', async () => {
    const { ann } = await playing(
      'rules: { when: chat, do: [end-round, give: diamond, message: bye] }',
    );
    await ann.chat('hi');
    expect(carried(ann)).toEqual([]);
    expect(ann.messages.at(-1)).toBe('bye');
  });

  it('include a reward for someone who disconnected during a wait', async () => {
    const rules = rulesOf('rules: { when: chat, do: [wait: 1, reward: emerald] }');
    const { server } = await playing('', rules);
    const cy = await server.connect('Cy');
    await cy.chat('hi');
    await cy.disconnect();
    await server.advance({ seconds: 2 });
    const back = await (await server.crash()).connect('Cy');
    expect(back.inventory[0]).toEqual({ type: 'minecraft:emerald', count: 1 });
  });

  it('do not mix through a wait, and a reward arrives after the round', async () => {
    const outer = rulesOf(`
rules:
  - { when: chat, do: [wait: 1, give: dirt, reward: emerald] }
  - { when: win, do: { reward: diamond } }`);
    const { server, ann, round } = await playing('', outer);
    await ann.chat('hi');
    round.end({ winners: [round.players[0]] });
    await server.advance({ seconds: 2 });
    expect(carried(ann)).toEqual(['1 diamond', '1 emerald']);
  });

  it('do not mix through a rule that happened outside the round', async () => {
    const outer = rulesOf('rules: { when: { every: 1 }, do: { give: dirt } }');
    const { server, ann } = await playing('', outer);
    const cy = await server.connect('Cy');
    await server.advance({ seconds: 1 });
    expect([carried(ann), carried(cy)]).toEqual([[], ['1 dirt']]);
  });
});

describe("a game's rules", () => {
  it('hear its events, with their references', async () => {
    const { server, logs, ann, bob } = await playing(`
config: { minPlayers: 9, preparationTime: 1, overrideDeath: yes, allowBlockBreak: yes, allowBlockPlace: yes }
lives: 2
victory: last-standing
rules:
  - { when: join, do: { message: joined } }
  - { when: countdown, do: { message: countdown } }
  - { when: round-start, do: { message: 'start {{time-left}}' } }
  - { when: { break-block: stone }, if: { is-block: 100 64 0 }, do: { message: broke } }
  - { when: place-block, do: { message: 'placed {{block}}' } }
  - { when: hurt, if: { cooldown: 9 }, do: { message: '{{attacker}} hurt' } }
  - { when: death, do: { message: 'by {{killer}}, {{lives}}' } }
  - { when: kill, do: { message: 'got {{victim}}' } }
  - { when: respawn, do: { message: again } }
  - { when: { border: bottom }, do: lose-life }
  - { when: eliminated, if: { not: is-alive }, do: { message: out } }
  - { when: round-end, do: { message: '{{winners}} won' } }
  - { when: win, do: { message: win } }
  - { when: lose, do: { message: lose } }
  - { when: leave, do: { message: left } }`);
    await server.advance({ seconds: 1 });
    await ann.breakBlock({ x: 100, y: 64, z: 0 });
    await ann.breakBlock({ x: 101, y: 64, z: 0 });
    ann.give('dirt');
    await ann.placeBlock({ x: 100, y: 64, z: 0 }, 'dirt');
    bob.setHealth(1);
    await ann.attack(bob);
    await bob.moveTo(at(200));
    await bob.moveTo(at(100, 50));
    await server.advance({ ticks: 1 });
    const both = ['joined', 'countdown', 'start 5:00'];
    expect(logs).toEqual([]);
    expect(ann.messages).toEqual([
      ...both,
      'broke',
      'placed dirt',
      'got Bob',
      'Ann won',
      'win',
      'left',
    ]);
    expect(bob.messages).toEqual([
      ...both,
      'Ann hurt',
      'by Ann, 2',
      'again',
      'by , 1',
      'out',
      'Ann won',
      'lose',
      'left',
    ]);
  });

  it('hear nothing from outside its rounds', async () => {
    const outer = rulesOf('rules: { when: chat, do: { signal: x } }');
    const { server, ann } = await playing(
      'rules: { when: [signal: x, chat: hi], do: { title: heard } }',
      outer,
    );
    const cy = await server.connect('Cy');
    await cy.chat('hi');
    await ann.chat('hi');
    expect([cy.titles.length, ann.titles.length]).toEqual([0, 2]);
  });

  it('begin each play afresh, with blocks rolled back', async () => {
    const { server, round, ann, begin } = await playing(`
regions: { all: { from: 90 60 -10, to: 120 80 10 } }
rules:
  - when: { enter-region: all }
    if: { cooldown: 60 }
    do: [message: in, set-blocks: { from: 95 65 0, block: sand }, wait: 5, message: late]`);
    const block = () => server.world('world').getBlock(at(95)).state;
    await server.advance({ seconds: 1 });
    expect(block()).toBe('minecraft:sand');
    round.end();
    await server.advance({ seconds: 1 });
    expect(block()).toBe('minecraft:air');
    await begin();
    await server.advance({ seconds: 4 });
    expect(ann.messages).toEqual(['in', 'in']);
  });
});

describe('the cost of rules', () => {
  async function looksAtPlayers(plugin) {
    const { server } = await serverWith(plugin);
    await server.connect('Ann');
    await server.advance({ ticks: 1 });
    const ann = server.host.getPlayer('Ann');
    const { location: where } = ann;
    const location = vi.fn(() => where);
    Object.defineProperty(ann, 'location', { get: location });
    await server.advance({ seconds: 1 });
    return location.mock.calls.length;
  }
  const entering = (count: number) =>
    `rules: [${Array.from({ length: count }, (_, i) => `{ when: { enter-region: { from: ${i * 9} 0 99 } }, do: heal }`)}]`;

  it('is no look at a player who stands still', async () => {
    const idle = await looksAtPlayers(definePlugin({ name: 'Idle', setup() {} }));
    expect(await looksAtPlayers(rulesOf('rules: { when: chat, do: heal }'))).toBe(idle);
    expect(await looksAtPlayers(gameOf(entering(1)))).toBe(idle);
    expect(await looksAtPlayers(rulesOf(entering(200)))).toBe(idle);
  });
});
