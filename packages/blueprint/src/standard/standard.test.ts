import { definePlugin } from 'arenakit';
import { createTestServer } from 'arenakit/testing';
import { customItems, item } from 'arenakit/ui';
import { describe, expect, it } from 'vitest';
import { carried, gameOf, rulesOf, serverWith } from '../game-server.fixture.js';

const at = (x: number, y = 65, z = 0.5) => ({ x, y, z });

describe('standalone rules', () => {
  it.each([
    ['iron_chain', 'chain'],
    ['chain', 'iron_chain'],
  ])('that name %s also match a block that is called %s', async (named, placed) => {
    const { server } = await serverWith(
      rulesOf(`rules: { when: { click-block: ${named} }, do: { message: Clink } }`),
    );
    server.world('world').setBlock(at(1), placed);
    server.world('world').setBlock(at(2), 'copper_chain');
    const ann = await server.connect('Ann');
    await ann.clickBlock(at(1));
    await ann.clickBlock(at(2));
    expect(ann.messages).toEqual(['Clink']);
  });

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
    const ann = await server.connect('Ann');
    const bob = await server.connect('Bob', { locale: 'de' });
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

  it('notice a region that is crossed in one tick', async () => {
    const { server } = await serverWith(
      rulesOf('rules: { when: { enter-region: { from: 5 65 0 } }, do: { message: in } }'),
    );
    const ann = await server.connect('Ann');
    for (const x of [5.5, 6.5, 5.5, 4.5]) {
      ann.client.move({ world: 'world', ...at(x) });
      server.host.tick();
    }
    expect(ann.messages).toEqual(['in', 'in']);
  });

  it('follow a player out of a region into a round, through spectating, and back', async () => {
    const { server } = await serverWith(
      rulesOf(`
regions: { hall: { from: -5 0 -5, to: 5 99 5 }, pit: { from: 90 60 -10, to: 120 80 10 } }
rules:
  - { when: { enter-region: hall }, do: { title: +hall } }
  - { when: { leave-region: hall }, do: { title: -hall } }
  - { when: { enter-region: pit }, do: { title: +pit } }
  - { when: { leave-region: pit }, do: { title: -pit } }`),
      gameOf(),
    );
    const ann = await server.connect('Ann');
    const round = server.minigame('Game').createRound('main');
    const acts = [
      () => undefined,
      () => round.addPlayer(ann),
      () => round.players[0].setSpectating(true),
      () => round.players[0].setSpectating(false),
      () => round.players[0].removeFromRound(),
    ];
    for (const act of acts) {
      await act();
      await server.advance({ ticks: 1 });
    }
    expect(ann.titles.map(({ title }) => title).join(' ')).toBe(
      '+hall -hall +pit -pit +pit -pit +hall',
    );
  });

  it('send a player between two portals only once a tick', async () => {
    const { server } = await serverWith(
      rulesOf(`
rules:
  - { when: { enter-region: { from: 5 65 0 } }, do: [teleport: 9.5 65 0.5, message: there] }
  - { when: { enter-region: { from: 9 65 0 } }, do: [teleport: 5.5 65 0.5, message: back] }`),
    );
    const ann = await server.connect('Ann');
    await ann.moveTo(at(5.5));
    const before = ann.messages.length;
    await server.advance({ ticks: 4 });
    expect(ann.messages.length - before).toBe(4);
  });

  it("draw their chances from the engine's seed, and not from the clock", async () => {
    async function draws(seed: number, wait: number) {
      const server = await createTestServer({ plugins: [], seed });
      await server.advance({ seconds: wait });
      await server.engine.registerPlugin(
        rulesOf('rules: { when: chat, if: { chance: 50% }, do: { title: a }, else: { title: b } }'),
      );
      const ann = await server.connect('Ann');
      for (let turn = 0; turn < 30; turn++) await ann.chat('go');
      await server.stop();
      return ann.titles.map(({ title }) => title).join('');
    }
    expect(await draws(1, 0)).toBe(await draws(1, 7));
    expect(await draws(1, 0)).not.toBe(await draws(2, 0));
  });

  it('hear a later plugin before anyone has joined it', async () => {
    const { server } = await serverWith(
      rulesOf('rules: { when: countdown, for: everyone, do: { message: Soon } }'),
    );
    const ann = await server.connect('Ann');
    const mg = await server.engine.registerPlugin(
      definePlugin({
        name: 'Plain',
        setup: (game) => game.defineArena('a', { world: 'world', ...at(50) }),
      }),
    );
    mg.createRound('a').start();
    expect(ann.messages).toEqual(['Soon']);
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
