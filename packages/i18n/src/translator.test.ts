import { literal, toLegacy, toPlain } from 'arenakit/text';
import { createInstance } from 'i18next';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { flattenLocales } from './catalogues.js';
import { MOST_TEMPLATES } from './template-cache.js';
import { TemplateCompiler } from './template-compiler.js';
import { CatalogueTranslator } from './translator.js';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

function open(locales) {
  const warnings = [];
  const translator = new CatalogueTranslator(flattenLocales(locales, 'Game'), {
    defaultLocale: () => 'en',
    warn: (message) => warnings.push(message),
  });
  const text = (key, values, locale = 'en') => translator.translate(key, values, locale);
  return { warnings, text, plain: (...args) => toPlain(text(...args)) };
}

/** Returns what a plain i18next instance shows for each case. */
async function askI18next(locales, cases) {
  const i18next = createInstance();
  const resources = Object.entries(locales).map(([code, translation]) => [code, { translation }]);
  await i18next.init({
    resources: Object.fromEntries(resources),
    fallbackLng: 'en',
    interpolation: { escapeValue: false },
  });
  return cases.map(([key, values, lng]) => i18next.t(key, { ...values, lng }));
}

const FORMS = ['zero', 'one', 'two', 'few', 'many', 'other'];
const allForms = (stem) =>
  Object.fromEntries(FORMS.map((form) => [`${stem}_${form}`, `{{count}} ${stem} ${form}`]));

describe.each(['with', 'without'])('%s Intl, the same text as from i18next', (mode) => {
  async function compare(locales, cases) {
    const expected = await askI18next(locales, cases);
    if (mode === 'without') vi.stubGlobal('Intl', undefined);
    const printed = vi.spyOn(console, 'error');
    const { plain, warnings } = open(locales);
    // The second pass comes from the cache.
    const passes = [1, 2].map(() => cases.map((one) => plain(...one)));
    expect(passes).toEqual([expected, expected]);
    expect(warnings).toEqual([]);
    expect(printed).not.toHaveBeenCalled();
    return expected;
  }

  it.each('en fr ru pl ar cy ja pt pt-PT sv it'.split(' '))('for counts in %s', async (locale) => {
    const messages = { ...allForms('n'), ...allForms('n_ordinal'), ...allForms('n_red') };
    const counts = [0, 1, 2, 3, 6, 8, 11, 12, 21, 22, 23, 101, 1e6, -1, -2, -21];
    const cases = [{}, { ordinal: true }, { context: 'red' }, { context: 'red', ordinal: true }]
      .flatMap((options) => counts.map((count) => ({ ...options, count })))
      .map((values) => ['n', values, locale]);
    await compare({ [locale]: messages }, [...cases, ['n', { count: 1.5 }, locale]]);
  });

  it('for context, nesting, paths and fallback', async () => {
    const en = {
      friend: 'a friend',
      friend_male: 'a boyfriend',
      friend_female: 'a girlfriend',
      friend_male_other: '{{count}} boyfriends',
      girls_one: 'one girl',
      girls_other: '{{count}} girls',
      both: '$t(girls, {"count": {{girls}} }) and $t(girls)',
      met: 'I met $t(friend, {"context": "{{user.gender}}"})',
      quoted: "$t(girls, {'count': 1})",
      hello: 'Hello {{name}}, {{- other}}',
      passed: '$t(hello, {"name": "dear {{user.name}}"})',
      twice: '$t(once, {"g": "{{gender}}"})',
      once: '$t(friend, {"context": "{{g}}"})',
      item: { sword: 'Sword', bow: 'Bow' },
      got: 'Got $t(item.{{type}})',
      path: '{{user.name}} {{user.tags.1}} {{user.age}} {{nobody.name}} {{empty}}',
      spare: '$t(absent, {"defaultValue": "none"})',
    };
    const user = { name: 'Ann', gender: 'female', tags: ['a', 'b'] };
    const cases = ['en', 'de-AT', 'ja'].flatMap((locale) =>
      [
        ['friend', {}],
        ['friend', { context: 'male' }],
        ['friend', { context: 'robot' }],
        ['friend', { context: 'male', count: 2 }],
        ['both', { girls: 1, count: 3 }],
        ['both', { girls: 2, count: 3 }],
        ['both', { girls: '1', count: 3 }],
        ['met', { user }],
        ['met', { user: { gender: 'male' } }],
        ['quoted', { count: 5 }],
        ['passed', { user, other: 'you' }],
        ['twice', { gender: 'male' }],
        ['twice', { gender: 'female' }],
        ['got', { type: 'sword' }],
        ['got', { type: 'bow' }],
        ['path', { user, empty: undefined }],
        ['spare', {}],
      ].map((one) => [...one, locale]),
    );
    const de = { friend_female: 'eine Freundin', item: { bow: 'Bogen' } };
    const shown = await compare({ en, de }, cases);
    expect(shown).toEqual(expect.arrayContaining(['one girl and 3 girls', 'I met eine Freundin']));
  });
});

describe('a format', () => {
  const messages = {
    number: '{{n, number(minimumFractionDigits: 2)}}',
    currency: '{{n, currency(EUR)}}',
    datetime: '{{when, datetime(dateStyle: long; timeZone: UTC)}}',
    relativetime: '{{ago, relativetime(hour)}}',
    list: '{{names, list}}',
    either: '{{names, list(type: disjunction)}}',
    nested: '$t(currency, {"n": 7}) $t(currency, {"n": {{ago}} })',
  };
  const values = { n: 1234.5, when: new Date(0), ago: -3, names: ['Ann', 'Bob', 'Ida'] };

  it('gives the same text as in i18next', async () => {
    const locales = { en: messages, de: messages, es: messages };
    const cases = ['en', 'en-GB', 'de', 'es'].flatMap((locale) =>
      Object.keys(messages).map((key) => [key, values, locale]),
    );
    const { plain, warnings } = open(locales);
    expect(cases.map((one) => plain(...one))).toEqual(await askI18next(locales, cases));
    expect(plain('list', values, 'es')).toBe('Ann, Bob e Ida');
    expect(warnings).toEqual([]);
  });

  it('takes options from formatParams, as in i18next', async () => {
    const en = {
      prices: '{{a, currency}} or {{b, currency(EUR)}}',
      number: '{{a, number}}',
      date: '{{when, datetime}}',
      list: '{{names, list}}',
    };
    const cases = [
      ['prices', { a: { currency: 'USD' }, b: { locale: 'de' } }],
      ['prices', { a: { currency: 'JPY' } }],
      ['number', undefined],
      ['number', { a: { maximumFractionDigits: 0 } }],
      ['number', undefined],
      ['date', { when: { weekday: 'long', timeZone: 'UTC' } }],
      ['list', { names: { type: 'disjunction' } }],
    ].map(([key, formatParams]) => [key, { ...values, a: 1.5, b: 2, formatParams }, 'en']);
    const { plain, warnings } = open({ en });
    expect(cases.map((one) => plain(...one))).toEqual(await askI18next({ en }, cases));
    expect(warnings).toEqual([]);
  });

  it('keeps the decimals of number(2) when formatParams adds an option', () => {
    const { plain } = open({ en: { a: '{{n, number(2)}}' } });
    expect(plain('a', { n: 1234.5, formatParams: { n: { useGrouping: false } } })).toBe('1234.50');
  });

  it('is readable without Intl, and warns once', () => {
    vi.stubGlobal('Intl', undefined);
    const { plain, warnings } = open({ de: { ...messages, simple: '{{n, number(2)}}' } });
    expect([plain('simple', values, 'de'), warnings.length]).toEqual(['1.234,50', 0]);
    expect(Object.keys(messages).map((key) => plain(key, values, 'de'))).toEqual([
      '1.234,50',
      '1.234,50 EUR',
      '1970-01-01 00:00 UTC',
      '-3 hour',
      'Ann, Bob, Ida',
      'Ann / Bob / Ida',
      '7,00 EUR -3,00 EUR',
    ]);
    expect(warnings.map((warning) => /"(\w+)" needs Intl/.exec(warning)[1]).join()).toBe(
      'number,currency,datetime,relativetime,list',
    );
  });

  it('that is unknown or fails shows the plain value, and warns once', () => {
    const { plain, warnings } = open({ en: { a: '{{n, money}} {{n, currency}}' } });
    expect([plain('a', { n: 1 }), plain('a', { n: 2 })]).toEqual(['1 1', '2 2']);
    expect(warnings).toEqual([
      expect.stringMatching(/"money"/),
      expect.stringMatching(/"currency"/),
    ]);
  });

  it('keeps the style of each Text in a list', () => {
    const names = [literal('Ann', { color: 'red' }), '{0}<b>'];
    const { text } = open({ en: { won: '<gray>{{names, list}}' } });
    expect(toLegacy(text('won', { names }))).toBe('§cAnn§7 and {0}<b>');
  });

  it('notices that a list or a date has changed since the last call', () => {
    const { plain } = open({ en: { a: '{{names, list}} {{when, datetime(timeZone: UTC)}}' } });
    const changing = { names: ['Ann'], when: new Date(0) };
    expect(plain('a', changing)).toBe('Ann 1/1/1970');
    changing.names.push('Bob');
    changing.when.setUTCFullYear(2000);
    expect(plain('a', changing)).toBe('Ann and Bob 1/1/2000');
  });

  it("works for a client's locale that Intl refuses", () => {
    const { plain } = open({ de: { a: '{{n, number}}' } });
    expect(plain('a', { n: 1234.5 }, 'de-12-34')).toBe('1.234,5');
  });
});

describe("a player's text", () => {
  const en = {
    secret: 'SECRET',
    shown: '{{x}}',
    passed: '$t(shown, {"x": "{{text}}"})',
    bare: '$t(shown, {"x": {{text}} })',
    asContext: '$t(context, {"context": "{{text}}"})',
    asKey: '$t(no.{{text}})',
    context: '{{context}}',
    path: '{{user.text}}',
    list: '{{all, list}}',
    formatted: '{{text, number}}',
  };

  it.each([
    '$t(secret)',
    '{{other}}',
    '007',
    '1e3',
    '<red><arg_0>',
    '", "lng": "de", "x": "y',
    '"}) $t(secret, {"a": "',
    "'\\\n$&%1",
  ])('stays text: %j', (text) => {
    const { plain } = open({ en, de: { shown: 'GERMAN' } });
    const values = { text, x: text, context: text, user: { text }, all: [text], other: 'OTHER' };
    const keys = ['shown', 'passed', 'bare', 'asContext', 'context', 'path', 'list', 'formatted'];
    expect(keys.map((key) => plain(key, values))).toEqual(keys.map(() => text));
    expect(plain('asKey', values)).toBe(`no.${text}`);
  });

  it.each(
    `lng lngs ns fallbackLng defaultValue returnObjects returnDetails replace interpolation nest
    skipInterpolation postProcess applyPostProcessor keySeparator locale currency formatParams`.split(
      /\s+/,
    ),
  )('is not an option when it is called %s', (name) => {
    const { plain } = open({
      en: { outer: `{{${name}}} $t(inner)`, inner: `{{${name}}} {{n, currency(USD)}}` },
      de: { outer: 'GERMAN', inner: 'GERMAN' },
    });
    expect(plain('outer', { [name]: 'de', n: 1 })).toBe('de de $1.00');
    expect(plain('absent', { [name]: 'de' })).toBe('absent');
  });
});

it('shows a missing key as it is, and an empty message as nothing', () => {
  const { plain } = open({ en: { a: 'A', blank: '' } });
  expect([plain('$t(a)<b>'), plain('blank')]).toEqual(['$t(a)<b>', '']);
});

it('warns once about an included key that is missing', () => {
  const { plain, warnings } = open({ en: { a: '$t(Absent)!' } });
  expect([plain('a', {}), plain('a', { count: 1 })]).toEqual(['Absent!', 'Absent!']);
  expect(warnings).toEqual(['There is no message "Absent" in the default locale, en.']);
});

it('names the placeholder when its value cannot be part of an included key', () => {
  const { plain, warnings } = open({ en: { got: '$t(item.{{type}})' } });
  expect(plain('got', { type: 'old sword' })).toBe('item.old sword');
  expect(warnings).toEqual(['There is no message "item.{{type}}" in the default locale, en.']);
});

it("ignores case in a context and in an included key, but keeps that of an include's options", () => {
  const { plain } = open({
    en: { a: '$t(B, {"myName": "Ann"})', b_red: '{{myName}} {{context}}' },
  });
  expect(plain('a', { context: 'RED' })).toBe('Ann RED');
});

it('uses `_other` for a form that the language has and the message lacks', () => {
  const { plain } = open({ en: { n_other: 'en' }, fr: { n_one: 'un', n_other: 'des' } });
  expect([0, 1e6].map((count) => plain('n', { count }, 'fr'))).toEqual(['un', 'des']);
});

it('asks i18next once for many values, and forgets when it has too many results', () => {
  const compile = vi.spyOn(TemplateCompiler.prototype, 'compile');
  const { plain } = open({ en: { hi: 'Hi {{name}}' } });
  expect(['Ann', 'Bob'].map((name) => plain('hi', { name }))).toEqual(['Hi Ann', 'Hi Bob']);
  expect(compile).toHaveBeenCalledTimes(1);

  for (let i = 0; i < MOST_TEMPLATES; i++) plain('hi', {}, `en-x${i}`);
  compile.mockClear();
  plain('hi', { name: 'Ann' });
  expect(compile).toHaveBeenCalledTimes(1);
});
