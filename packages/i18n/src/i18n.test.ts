import { createTestServer } from 'arenakit/testing';
import { literal, toLegacy, toPlain } from 'arenakit/text';
import { describe, expect, it } from 'vitest';
import { flattenLocales } from './catalogues.js';
import { SDK_LOCALES } from './sdk-locales.js';

async function open(locales, config) {
  const server = await createTestServer({ log: () => {} });
  const mg = await server.engine.registerPlugin({ name: 'Game', locales, config, setup() {} });
  return { server, mg, plain: (...args) => toPlain(mg.locale.format(...args)) };
}

describe('a message', () => {
  it('is never mistaken for one that was asked for just before', async () => {
    const { mg, plain } = await open({
      en: { pair: '{{a}}-{{b}}', list: '%1', cats_one: 'a cat', cats_other: '{{count}} cats' },
      de: { pair: '{{a}}/{{b}}' },
    });
    const asked = () => [
      plain('pair', { a: 1, b: 2 }),
      plain('pair', { b: 1, a: 2 }),
      plain('pair', { a: 1 }),
      plain('pair', { a: NaN, b: literal('x') }),
      plain('pair', { a: Infinity, b: literal('x') }),
      plain('pair', { a: Infinity, b: literal('y') }),
      plain('pair', { a: 1, b: 2 }, 'de'),
      plain('list', ['x']),
      plain('list', { 0: 'x' }),
      plain('cats', { count: 1 }),
      plain('cats', { count: 2 }),
    ];
    const expected = '1-2,2-1,1-{{b}},NaN-x,Infinity-x,Infinity-y,1/2,x,%1,a cat,2 cats'.split(',');
    expect([asked(), asked()]).toEqual([expected, expected]);

    expect(plain('pair', { a: 1, b: 2 }, 'ja')).toBe('1-2');
    mg.config.set({ defaultLocale: 'de' });
    expect(plain('pair', { a: 1, b: 2 }, 'ja')).toBe('1/2');
  });

  it('reaches each player in their own language', async () => {
    const { server, mg } = await open({ en: { hi: 'Hi {{name}}' }, de: { hi: 'Hallo {{name}}' } });
    mg.defineArena('pit', { world: 'world', x: 0, y: 0, z: 0 });
    const players = [await server.connect('A'), await server.connect('B', { locale: 'de_at' })];
    for (const player of players) await mg.join(player, 'pit');
    mg.rounds[0].broadcast('hi', { name: 'all' });
    mg.getMGPlayer('B').send('hi', { name: 'B' });
    expect(players.map(({ messages }) => messages)).toEqual([['Hi all'], ['Hallo all', 'Hallo B']]);
  });

  it.each([
    ['pt_br', ['pt-BR', 'pt', 'pt-PT', 'fr', 'e']],
    ['ptBR', ['pt-BR', 'pt', 'pt-PT', 'fr', 'e']],
    ['ja', ['fr', 'fr', 'fr', 'fr', 'e']],
    ['../__proto__', ['fr', 'fr', 'fr', 'fr', 'e']],
  ])(
    'falls back from %s by region, language, other region, default and key',
    async (locale, expected) => {
      const having = (keys, text) => Object.fromEntries([...keys].map((key) => [key, text]));
      const { server, plain } = await open(
        {
          pt_PT: having('abc', 'pt-PT'),
          pt: having('ab', 'pt'),
          'PT-br': having('a', 'pt-BR'),
          fr: having('abcd', 'fr'),
        },
        { defaultLocale: 'fr' },
      );
      expect([...'abcde'].map((key) => plain(key, {}, locale))).toEqual(expected);
      plain('e');
      expect(server.logs.map(({ message }) => message)).toEqual([
        'There is no message "e" in the default locale, fr.',
      ]);
    },
  );

  it('takes the plural form of the language that it was found in', async () => {
    const { plain } = await open({
      en: { n_zero: 'none', n_one: 'one', n_other: '{{count}} more' },
      ru: { n_one: '{{count}} игрок', n_few: '{{count}} игрока', n_many: '{{count}} игроков' },
    });
    const forms = (locale) => [0, 1, 3, 11, 21].map((count) => plain('n', { count }, locale));
    expect(forms('ru')).toEqual(['0 игроков', '1 игрок', '3 игрока', '11 игроков', '21 игрок']);
    expect(forms('uk')).toEqual(['none', 'one', '3 more', '11 more', '21 more']);
  });

  it("includes another in the reader's language", async () => {
    const { mg } = await open({
      en: { tag: 'Game', hi: '$t(tag): hi' },
      de: { tag: 'Spiel {{n}}', hi: '$t(tag): hallo' },
    });
    expect(toPlain(mg.locale.format('hi', { n: 2 }, 'de'))).toBe('Spiel 2: hallo');
  });

  it('may nest, be a prefix of another key, include another, and number its values', async () => {
    const { plain } = await open({
      en: { tag: '[G]', 'a.b': '$t(tag) %2 %1 100%3', a: { b: { c: 'deep: x' } }, 'x:y': 'colon' },
    });
    expect([plain('a.b', ['one', 2]), plain('a.b.c'), plain('x:y')]).toEqual([
      '[G] 2 one 100%3',
      'deep: x',
      'colon',
    ]);
  });

  it("keeps a player's text as text, and a Text as it is", async () => {
    const { mg, plain } = await open({
      en: { y: 'no', named: '<red>{{name}}!{{x}}', listed: '%1 %2' },
    });
    const nasty = '<bold>{{x}}$t(y)%2&<arg_1>\\';
    expect(toLegacy(mg.locale.format('named', { name: nasty, x: '' }))).toBe(`§c${nasty}!`);
    expect(plain('listed', [nasty, 'end'])).toBe(`${nasty} end`);
    const blue = literal('B', { color: 'blue' });
    expect(toLegacy(mg.locale.format('named', { name: blue, x: 1 }))).toBe('§9B§c!1');
  });

  it("belongs to one plugin, which may reword the SDK's", async () => {
    const { server, plain } = await open({
      en: { own: 'Mine', arenakit: { join: { full: 'No room' } } },
    });
    const other = await server.engine.registerPlugin({ name: 'Other', setup() {} });
    const others = ['own', 'arenakit.join.full'].map((key) => toPlain(other.locale.format(key)));
    expect([plain('arenakit.join.full'), ...others]).toEqual([
      'No room',
      'own',
      'This round is full.',
    ]);
  });

  it('that is not a string stops its plugin from loading', async () => {
    await expect(open({ en: { a: { b: 3 } } })).rejects.toThrow(
      'Locale "en" of Game has 3 at "a.b"',
    );
    await expect(open({ english: {} })).rejects.toThrow('Locale "english" of Game is not a locale');
  });
});

describe("the SDK's own messages", () => {
  const catalogues = flattenLocales(SDK_LOCALES, 'arenakit');
  const placeholdersByKey = (locale) => {
    const found = {};
    for (const [key, markup] of catalogues.get(locale)) {
      const stem = key.replace(/_(zero|one|two|few|many|other)$/, '');
      found[stem] = [
        ...new Set([...(found[stem] ?? []), ...(markup.match(/\{\{\w+\}\}/g) ?? [])]),
      ].sort();
    }
    return found;
  };

  it.each(['de', 'es', 'fr', 'ko', 'pt', 'ru', 'zh'])(
    'have the keys and placeholders of English in %s',
    (locale) => {
      expect(placeholdersByKey(locale)).toEqual(placeholdersByKey('en'));
    },
  );
});
