import { i18n } from 'arenakit';
import { createTestServer } from 'arenakit/testing';
import { toLegacy, toPlain } from 'arenakit/text';
import { describe, expect, it } from 'vitest';
import { formatNumberWithoutIntl } from './formats-without-intl.js';
import { ValueFormatter } from './value-formatter.js';

async function open(locales, owners = {}) {
  const ownerFiles = {
    read: async () => ({ config: {}, locales: owners, faults: [], warnings: [] }),
    save: async () => {},
  };
  const plugins = [{ name: 'Game', locales, setup() {} }];
  const server = await createTestServer({ plugins, ownerFiles, log() {} });
  const mg = server.minigame('Game');
  return { server, mg, plain: (...args) => toPlain(mg.locale.format(...args)) };
}

describe('a language', () => {
  const locales = { en: { hi: 'Hi' }, pl: { hi: 'Cześć' } };

  it('is chosen with /language, is remembered, and can follow the game again', async () => {
    const { server } = await open(locales);
    const ann = await server.connect('Ann');
    for (const rest of ['', 'tlh', 'DE_at']) await ann.command(`/language ${rest}`);
    expect(ann.messages).toEqual([
      expect.stringMatching(/^Your language is en.*: de, en, es, fr, ko, pl, pt, ru, zh\.$/),
      expect.stringContaining('There is no language "tlh"'),
      expect.stringMatching(/Sprache .* de-AT/),
    ]);

    const next = await server.restart();
    const back = await next.connect('Ann', { locale: 'pl_pl' });
    expect(back.locale).toBe('de-AT');
    expect(next.engine.commands.complete(next.host.getPlayer('Ann'), 'language p')).toEqual([
      'pl',
      'pt',
    ]);
    await back.command('/language AUTO');
    next.minigame('Game').locale.send(next.host.getPlayer('Ann'), 'hi');
    expect(back.messages.at(-1)).toBe('Cześć');
    expect((await (await next.restart()).connect('Ann', { locale: 'fr' })).locale).toBe('fr');
  });

  it('is chosen through the API, and reaches someone who came before any plugin', async () => {
    const { server, mg } = await open(locales);
    const languages = mg.use(i18n);
    const ann = await server.connect('Ann');
    expect([languages.choose(ann, 'ja'), languages.choose(ann, 'plPL')]).toEqual([false, true]);
    expect([languages.chosenBy(ann), ann.locale]).toEqual(['pl-PL', 'pl-PL']);

    await server.engine.unregisterPlugin('Game');
    expect(languages.available).not.toContain('pl');
    await ann.disconnect();
    const back = await server.connect('Ann');
    await server.engine.registerPlugin({ name: 'Late', setup() {} });
    expect(back.locale).toBe('pl-PL');
  });

  it.each([
    ['pl', [1, 2, 5, 12, 22, 1.5], 'one few many many few other'],
    ['ar', [0, 1, 2, 3, 11, 100, 103], 'zero one two few many other few'],
  ])('has its own plurals: %s', async (locale, counts, expected) => {
    const forms = [...new Set(expected.split(' '))].map((form) => [`n_${form}`, form]);
    const { plain } = await open({ [locale]: Object.fromEntries(forms) });
    expect(counts.map((count) => plain('n', { count }, locale)).join(' ')).toBe(expected);
  });

  it.each('en de de-AT es es-MX fr hi ja ko nl pl pt pt-PT ru sv tr uk zh'.split(' '))(
    'writes numbers as Intl does: %s',
    (locale) => {
      const numbers = [0, 0.5, 999, 1234, 12345.678, 1234567.1, -1000000, 1.23456];
      const reference = (n) => n.toLocaleString(locale).replace(/\s/g, ' ').replace('−', '-');
      const formatter = new ValueFormatter(() => {});
      const expected = numbers.map(reference);
      expect(numbers.map((n) => formatter.formatNumber(n, locale))).toEqual(expected);
      expect(numbers.map((n) => formatNumberWithoutIntl(n, locale))).toEqual(expected);
    },
  );

  it('formats the values that a message asks it to', async () => {
    const all = '{{n}} | {{n, number}} | {{n, number(2)}} | {{t, duration}} | {{s, number}}';
    const { mg, plain } = await open({ en: { all }, de: { all }, zh: { all } });
    const inLocale = (locale) => plain('all', { n: 1234.5, t: 3725, s: '<b>' }, locale);
    expect(['de', 'de_at', 'zh_cn', 'fr'].map(inLocale)).toEqual([
      '1234.5 | 1.234,5 | 1.234,50 | 1 Std. 2 Min. 5 Sek. | <b>',
      '1234.5 | 1 234,5 | 1 234,50 | 1 Std. 2 Min. 5 Sek. | <b>',
      '1234.5 | 1,234.5 | 1,234.50 | 1小时2分钟5秒 | <b>',
      '1234.5 | 1,234.5 | 1,234.50 | 1 h 2 min 5 s | <b>',
    ]);
    const { number, duration } = mg.use(i18n);
    expect([number(-0.0001), number(1e4, 'ru_RU'), duration(0), duration(86_459.6, 'ru')]).toEqual([
      '0',
      '10 000',
      '0 s',
      '1 дн. 1 мин',
    ]);
  });
});

describe("an owner's message", () => {
  it('replaces only its key, in the regions that it speaks for', async () => {
    const { plain } = await open(
      { enUS: { a: 'A', b: 'B', n_one: '1', n_other: 'N' }, de: { a: 'DE' }, pt: { a: 'PT' } },
      { en: { A: 'mine', n: 'any' }, deDE: { a: 'meins' }, ptBR: { a: 'BR' } },
    );
    expect(['a', 'b', 'n'].map((key) => plain(key, { count: 1 }, 'en_us'))).toEqual([
      'mine',
      'B',
      'any',
    ]);
    expect(['de_at', 'pt_br', 'pt_pt'].map((locale) => plain('a', {}, locale))).toEqual([
      'meins',
      'BR',
      'PT',
    ]);
  });

  it('that includes itself shows its key, with one warning', async () => {
    const { server, plain } = await open(
      { en: { a: '$t(B)$t(B)', b: 'x' } },
      { en: { b: '$t(a)' } },
    );
    expect([plain('a'), plain('a')]).toEqual(['a', 'a']);
    expect(server.logs).toMatchObject([{ message: expect.stringContaining('includes itself') }]);
  });
});

it("shows a player's name as it is, in messages, chat and signs, and lets it restyle nothing", async () => {
  const name = '<red>{{x}}$t(y)%1§k';
  const { server, mg, plain } = await open({
    en: { y: 'no', hi: '{{name}} {{x}}', list: '%1 %2' },
  });
  const at = { world: 'world', x: 0, y: 65, z: 0 };
  mg.defineArena('pit', at);
  mg.lobby.addSign(at, { arena: 'pit', type: 'players' });
  const player = await server.connect(name);
  await mg.join(player, 'pit');
  await player.chat(name);
  await server.advance({ ticks: 1 });
  expect([plain('hi', { name, x: 1 }), plain('list', [name, 1])]).toEqual([
    `${name} 1`,
    `${name} 1`,
  ]);
  expect(player.messages.at(-1).split(name)).toHaveLength(3);
  expect(server.world('world').getSign(at)[0]).toBe(name.slice(0, 16));
  expect(toLegacy(mg.locale.format('hi', { name, x: 1 }))).not.toContain('§');
});
