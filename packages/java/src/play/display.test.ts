import type { CommandHandler } from '@arenakit/core';
import { createEngine } from '@arenakit/sdk';
import { MemoryStorage } from '@arenakit/storage';
import { literal, parse } from '@arenakit/text';
import { describe, expect, it, onTestFinished } from 'vitest';
import type { PacketClient } from '@arenakit/test-support/java-clients';
import { startJavaFixture } from '../java-server.fixture.js';

const nbt = (text: string) => ({ value: { text: { value: text } } });
const shown = (wire: PacketClient) =>
  wire.packets.filter(({ name }) => !/chunk|ping/.test(name)).map(({ name, data }) => [name, data]);

describe('text', () => {
  it('has no four-byte character anywhere, and no section sign', async () => {
    const [wire, ann] = await (await startJavaFixture()).packetClient('Ann');
    const text = parse("<hover:show_text:'😀'>😀§k");
    await wire.record(() => {
      ann.sendMessage(text);
      ann.give({ type: 'dirt', name: '😀', lore: ['😀'] });
      ann.display.showTitle({ title: text, subtitle: text });
      ann.display.showActionBar(text);
      ann.display.setBossBar('bar', { title: text, progress: 1 });
      ann.display.setSidebar({ title: text, lines: [text] });
      ann.display.setMenu({ title: text, slots: Array(9).fill(null), onClick() {}, onClose() {} });
    });
    expect(wire.packets.filter(({ bytes }) => bytes.includes('\ufffd'))).toHaveLength(9);
    expect(wire.packets.filter(({ bytes }) => bytes.includes('😀'))).toEqual([]);
    expect(wire.last('system_chat')).toMatchObject({
      content: nbt('\ufffd?k'),
      isActionBar: false,
    });
  });

  it('from a player is relayed as system chat, and their locale follows their options', async () => {
    const [ann, body] = await (await startJavaFixture()).bot('Ann', { locale: 'de_DE' });
    expect(body.locale).toBe('de_de');
    await ann.record(() =>
      ann.bot.setSettings(Object.assign({}, ann.bot.settings, { locale: 'pt_BR' })),
    );
    await ann.chat('olá');
    expect([body.locale, ann.messages]).toEqual(['pt_br', ['<Ann> olá']]);
    expect(ann.names).toContain('system_chat');
  });
});

describe('the display', () => {
  it('shows a title, an action bar and a sound', async () => {
    const fixture = await startJavaFixture();
    const [wire, { display }] = await fixture.packetClient('Ann');
    await wire.record(() => {
      display.showTitle({ title: literal('Go'), stay: 1 });
      display.showActionBar(literal('3 left'));
      display.playSound({ name: 'Not a sound' });
      display.playSound({ name: 'minecraft:entity.player.levelup', pitch: 2 });
    });
    expect(shown(wire)).toMatchObject([
      ['set_title_time', { fadeIn: 10, stay: 20, fadeOut: 20 }],
      ['set_title_subtitle', { text: { type: 'string', value: '' } }],
      ['set_title_text', { text: nbt('Go') }],
      ['action_bar', { text: nbt('3 left') }],
      [
        'sound_effect',
        { sound: { data: { soundName: 'minecraft:entity.player.levelup' } }, y: 520, pitch: 2 },
      ],
    ]);
    expect(fixture.log.at(-1)?.message).toContain('has no sound "Not a sound"');
  });

  it('sends only what changed of a boss bar', async () => {
    const [wire, { display }] = await (await startJavaFixture()).packetClient('Ann');
    const bar = (progress: number) => ({ title: literal('Time'), progress, color: 'red' as const });
    await wire.record(() => display.setBossBar('time', bar(1)));
    expect(shown(wire)).toMatchObject([['boss_bar', { action: 0, title: nbt('Time'), color: 2 }]]);
    await wire.record(() => display.setBossBar('time', bar(0.5)));
    expect(shown(wire)).toMatchObject([['boss_bar', { action: 2, health: 0.5 }]]);
    await wire.record(() => display.setBossBar('time', { title: literal('Up'), progress: 0.5 }));
    expect(wire.all('boss_bar')).toMatchObject([{ action: 3 }, { action: 4, color: 5 }]);
    await wire.record(() =>
      ['time', 'never shown'].forEach((id) => display.setBossBar(id, undefined)),
    );
    expect(shown(wire)).toMatchObject([['boss_bar', { action: 1 }]]);
  });

  it('sends only what changed of a sidebar', async () => {
    const [wire, { display }] = await (await startJavaFixture()).packetClient('Ann');
    const set = (...lines: string[]) =>
      wire.record(() =>
        display.setSidebar({ title: literal('Game'), lines: lines.map((line) => literal(line)) }),
      );
    await set('same', 'same', 'last');
    expect(shown(wire)).toMatchObject([
      ['scoreboard_objective', { action: 0, displayText: nbt('Game'), number_format: 0 }],
      ['scoreboard_display_objective', { position: 1 }],
      ...[15, 14, 13].map((value) => ['scoreboard_score', { value }]),
    ]);
    await set('same', 'new');
    expect(shown(wire)).toMatchObject([
      ['scoreboard_score', { itemName: 'line1', display_name: nbt('new') }],
      ['reset_score', { entity_name: 'line2' }],
    ]);
    await wire.record(() => display.setSidebar(undefined));
    expect(shown(wire)).toMatchObject([['scoreboard_objective', { action: 1 }]]);
  });

  it('shows an effect once, with the speed that it gives, and then its end', async () => {
    const fixture = await startJavaFixture();
    const [wire, ann] = await fixture.packetClient('Ann');
    await wire.record(
      () => (ann.addEffect('speed', { seconds: 600, amplifier: 1 }), fixture.advance(5)),
    );
    expect(wire.all('entity_effect')).toMatchObject([{ effectId: 0, amplifier: 1 }]);
    expect(wire.all('entity_update_attributes')).toMatchObject([
      { properties: [{ value: expect.closeTo(0.14) }, {}, {}, {}, {}] },
    ]);
    await wire.record(() => ann.removeEffect('speed'));
    expect(wire.all('remove_entity_effect')).toMatchObject([{ effectId: 0 }]);
  });
});

describe('commands', () => {
  type Tree = { nodes: { extraNodeData?: { name: string } }[] };

  async function scene() {
    const fixture = await startJavaFixture();
    const ran: string[] = [];
    let add: (name: string) => void = () => undefined;
    const engine = await createEngine({
      host: fixture.host,
      storage: new MemoryStorage(),
      features: [
        {
          name: 'test',
          install: ({ extensions, log }) => {
            const handler: Omit<CommandHandler, 'name'> = {
              log,
              isVisibleTo: (sender) => sender.hasPermission('op'),
              run: (_, rest) => ran.push(rest),
              complete: (_, rest) => [`${rest.split(' ').at(-1)}t`],
            };
            add = (name) => extensions.commands.register({ name, ...handler });
            return () => undefined;
          },
        },
      ],
    });
    onTestFinished(() => engine.stop());
    add('game');
    const [wire, ann] = await fixture.packetClient('Ann');
    const offered = () =>
      wire
        .last<Tree>('declare_commands')
        ?.nodes.slice(2)
        .map((node) => node.extraNodeData?.name);
    return { wire, ann, ran, add, offered };
  }

  it('are offered again when permissions or the commands change', async () => {
    const { wire, ann, add, offered } = await scene();
    expect(offered()).toEqual([]);
    await wire.record(() => (ann.permissions = ['op']));
    expect(wire.last<Tree>('declare_commands')?.nodes).toMatchObject([
      { children: [2] },
      { extraNodeData: { properties: 'GREEDY_PHRASE', suggestionType: 'minecraft:ask_server' } },
      { children: [1], flags: { has_command: 1 }, extraNodeData: { name: 'game' } },
    ]);
    await wire.record(() => add('other'));
    expect(offered()).toEqual(['game', 'other']);
  });

  it('are run, and their last word is completed', async () => {
    const { wire, ann, ran } = await scene();
    ann.permissions = ['op'];
    await wire.record(() => {
      wire.write('chat_command', { command: 'game join pit' });
      wire.write('tab_complete', { transactionId: 7, text: '/game join pi' });
    });
    expect(ran).toEqual(['join pit']);
    expect(wire.last('tab_complete')).toEqual({
      transactionId: 7,
      start: 11,
      length: 2,
      matches: [{ match: 'pit' }],
    });
  });
});
