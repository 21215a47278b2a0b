import { definePlugin } from 'arenakit';
import { customItems, item } from 'arenakit/ui';
import { describe, expect, it, vi } from 'vitest';
import { carried, gameOf, playing, rulesOf, serverWith } from '../scene.fixture.js';

const at = (x: number, y = 65, z = 0.5) => ({ x, y, z });

describe('standalone rules', () => {
  it('let a button run every sort of action on a player', async () => {
    const { server, logs } = await serverWith(
      rulesOf(`
rules:
  when: { click-block: 1 65 0 }
  do:
    - message: [Hello, '{{player}} pressed {{block}}']
    - title: { text: Big, subtitle: small }
    - action-bar: Low
    - sound: ui.button.click
    - give: [arrow 16, { type: bow, name: Old }]
    - take: arrow 6
    - reward: diamond
    - effect: { type: Speed, level: 2, seconds: 1 min }
    - damage: 10
    - heal: 4
    - push: { up: 1 }
    - set-blocks: { from: 5 65 5, to: 6 65 5, block: gold block }
    - teleport: 7.5 70 7.5`),
    );
    server.world('world').fill(at(1), at(2), 'stone_button');
    const ann = await server.connect('Ann');
    await ann.clickBlock(at(2));
    await ann.clickBlock(at(1), { button: 'left' });
    expect(ann.messages).toEqual([]);
    await ann.clickBlock({ x: 1, y: 65, z: 0 });
    expect(logs).toEqual([]);
    expect(ann.messages).toEqual(['Hello', 'Ann pressed stone_button']);
    expect(ann.titles).toMatchObject([{ title: 'Big', subtitle: 'small' }]);
    expect(ann.actionBars).toEqual(['Low']);
    expect(ann.display.sounds).toMatchObject([{ name: 'minecraft:ui.button.click' }]);
    expect(carried(ann)).toEqual(['10 arrow', '1 bow', '1 diamond']);
    expect(ann.effects).toEqual([{ type: 'minecraft:speed', amplifier: 1, ticks: 1200 }]);
    expect([ann.health, ann.pushes.length]).toEqual([14, 1]);
    expect(server.world('world').getBlock(at(6, 65, 5)).state).toBe('minecraft:gold_block');
    expect(ann.location).toMatchObject({ x: 7.5, y: 70 });
  });

  it('hear phrases, and keep what was said as text', async () => {
    const { server } = await serverWith(
      rulesOf(`
messages: { en: { said: 'You said {{message}}' }, de: { said: '{{player.health}}: {{message}}' } }
rules:
  - { when: { chat: { phrase: Open Sesame, hide: yes } }, do: { message: Opened } }
  - { when: { chat: { phrase: '!say', match: start, hide: yes } }, do: { message: said } }`),
    );
    const [ann, bob] = [await server.connect('Ann'), await server.connect('Bob', { locale: 'de' })];
    await ann.chat('  open  sesame');
    await ann.chat('!say <red>{{player}} $t(said)');
    await bob.chat('!say x');
    await bob.chat('open sesame please');
    const line = '<Bob> open sesame please';
    expect(ann.messages).toEqual(['Opened', 'You said !say <red>{{player}} $t(said)', line]);
    expect(bob.messages).toEqual(['20: !say x', line]);
  });

  it('notice regions that overlap, and blocks underfoot', async () => {
    const { server } = await serverWith(
      rulesOf(`
regions: { yard: { from: 10 60 0, to: 20 70 5 } }
rules:
  - { when: { enter-region: yard }, do: { message: in } }
  - { when: { leave-region: Yard }, do: { message: out } }
  - { when: { enter-region: { from: 15 65 0 } }, do: { message: spot } }
  - { when: { stand-on: [gold_block, 31 65 0] }, do: { message: '{{block}}' } }`),
    );
    server.world('world').setBlock(at(30, 64), 'gold_block');
    server.world('world').setBlock(at(31), 'red_carpet');
    const ann = await server.connect('Ann');
    for (const x of [10.5, 11.5, 15.5, 30.2, 30.8, 31.5]) {
      await ann.moveTo(at(x));
      await server.advance({ ticks: 2 });
    }
    expect(ann.messages).toEqual(['in', 'spot', 'out', 'gold_block', 'red_carpet']);
  });

  it('start a cooldown only when the whole condition passes, for each player', async () => {
    const { server } = await serverWith(
      rulesOf(`
rules:
  when: { use-item: stick }
  if: [cooldown: 5, has-permission: wand, holding: stick, has-item: arrow 2]
  do: { message: zap }`),
    );
    const [ann, bob, cy] = await Promise.all(
      ['Ann', 'Bob', 'Cy'].map((name) =>
        server.connect(name, { permissions: name === 'Cy' ? [] : ['wand'] }),
      ),
    );
    for (const player of [ann, bob, cy]) player.give('stick');
    await ann.useItem();
    for (const player of [ann, bob, cy]) player.give({ type: 'arrow', count: 2 });
    for (const player of [ann, ann, bob, cy]) await player.useItem();
    expect([ann.messages, bob.messages, cy.messages]).toEqual([['zap'], ['zap'], []]);
    await server.advance({ seconds: 5 });
    await ann.useItem();
    expect(ann.messages).toHaveLength(2);
  });

  it('run every so often, by chance, and signal each other', async () => {
    const { server } = await serverWith(
      rulesOf(`
rules:
  - { when: { every: 1 }, if: { chance: 25% }, do: { signal: lucky } }
  - { when: { signal: Lucky }, do: { message: yes } }
  - { when: connect, do: { title: Welcome } }`),
    );
    const ann = await server.connect('Ann');
    await server.advance({ seconds: 200 });
    expect(ann.titles).toHaveLength(1);
    expect(ann.messages.length).toBeGreaterThan(30);
    expect(ann.messages.length).toBeLessThan(70);
  });

  it("give and recognise another plugin's custom items", async () => {
    const wands = definePlugin({
      name: 'Wands',
      setup: (mg) => mg.use(customItems).define('oak', { item: item('stick') }),
    });
    const { server } = await serverWith(
      rulesOf(`
rules:
  - { when: connect, do: { give: ['wands:oak', stick] } }
  - { when: { use-item: 'wands:oak' }, if: { is-item: stick }, do: { message: magic } }`),
      wands,
    );
    const ann = await server.connect('Ann');
    await ann.useItem();
    await ann.hold(1);
    await ann.useItem();
    expect(ann.messages).toEqual(['magic']);
  });

  it('hear a plugin that is loaded later and knows nothing of rules, and can join it', async () => {
    const plain = definePlugin({
      name: 'Plain',
      setup: (mg) =>
        mg.defineArena('a', { world: 'world', ...at(50) }).setConfig({ minPlayers: 5 }),
    });
    const { server } = await serverWith(
      rulesOf(`
rules:
  - { when: { chat: play }, do: { join: plain } }
  - { when: join, if: { in-game: plain }, do: { title: 'In {{round}}' } }`),
      plain,
    );
    const ann = await server.connect('Ann');
    await ann.chat('play');
    await server.advance({ ticks: 1 });
    expect(ann.titles).toMatchObject([{ title: 'In a' }]);
  });
});

describe("a round's items and a player's own", () => {
  it('do not mix through an action that comes after the end', async () => {
    const { ann } = await playing(
      'rules: { when: chat, do: [end-round, give: diamond, message: bye] }',
    );
    await ann.chat('hi');
    expect(carried(ann)).toEqual([]);
    expect(ann.messages.at(-1)).toBe('bye');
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
    const ann = server.host.getPlayer('Ann');
    const { location: where } = ann;
    const location = vi.fn(() => where);
    Object.defineProperty(ann, 'location', { get: location });
    await server.advance({ seconds: 1 });
    return location.mock.calls.length;
  }
  const entering = (count: number) =>
    `rules: [${Array.from({ length: count }, (_, i) => `{ when: { enter-region: { from: ${i * 9} 0 99 } }, do: heal }`)}]`;

  it('is no look at any player without a trigger of movement, or in an empty game', async () => {
    const idle = await looksAtPlayers(definePlugin({ name: 'Idle', setup() {} }));
    expect(await looksAtPlayers(rulesOf('rules: { when: chat, do: heal }'))).toBe(idle);
    expect(await looksAtPlayers(gameOf(entering(1)))).toBe(idle);
    const one = await looksAtPlayers(rulesOf(entering(1)));
    expect(one).toBeGreaterThan(idle);
    expect(await looksAtPlayers(rulesOf(entering(200)))).toBe(one);
  });
});
