import { InvalidFileError, loadLocales } from 'arenakit/files';
import { createTestServer } from 'arenakit/testing';
import { toPlain } from 'arenakit/text';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { briefly, folderWith, NO_SHARED, SHARED } from '@arenakit/test-support/folder';

async function load(files) {
  const problems = [];
  const locales = await loadLocales(folderWith(files), { onWarning: (one) => problems.push(one) });
  return { locales, warnings: briefly(problems) };
}

describe('loadLocales', () => {
  it.each([
    ['deDE.json', '{ "menu": { "go": "%1 geht: \\"ü\\"" }, "no": "no" }'],
    ['de_DE.JSON', '// Hallo\n{\n\t"menu.go": "%1 geht: \\"\\u00fc\\"", /* " */\n\t"no": "no",\n}'],
    ['de-de.yml', 'menu:  \r\n\r\n  go: \'%1 geht: "ü"\'  \r\nno: no\r\n'],
    ['DE_de.yaml', Buffer.from('\ufeffmenu.go: \'%1 geht: "ü"\'\nno: no', 'utf16le')],
    ['messages_de_DE.properties', '\ufeff# x\r\nmenu.go = %1 geht\\: \\\r\n   "\\u00fc"\r\nno:no'],
    ['deDE.csv', 'key|message|comments*\n*Ignored\n\nmenu.go|% geht: "ü"|a note  \r\nno|no  '],
    ['deDE.csv', 'sep=;\nMessage;Key\n"% geht: ""ü""";menu.go\n;\nno;no'],
    ['dede.csv', 'menu.go|% geht: "ü"\nno|no'],
  ])('reads %s', async (name, content) => {
    expect(await load({ [name]: content, LICENSE: 'x', '._de.yml': '\0' })).toEqual({
      locales: { 'de-DE': { 'menu.go': '%1 geht: "ü"', no: 'no' } },
      warnings: [],
    });
  });

  it.each([
    ['en.json', '{"a": "1",\n"A": "2"}'],
    ['en.yml', 'a: 1\nA: 2'],
    ['en.properties', 'a=1\nA=2'],
    ['en.csv', 'a|1\nA|2'],
  ])('warns of a repeated key in %s, and takes the last', async (name, content) => {
    expect(await load({ [name]: content })).toEqual({
      locales: { en: { A: '2' } },
      warnings: ['warning 2 "A" is on line 1 too. This one counts.'],
    });
  });

  it.each([
    ['german.yml', 'a: b', /Name it after its locale/],
    ['game.yml', 'a: b', /Name it after its locale/],
    ['en.yml.txt', 'a: b', /Name it after its locale/],
    ['messages_br.yml', 'a: b', /read as Breton. If it is Brazilian Portuguese, name it pt-BR/],
    ['en.yml', 'a:', /"a" has no message/],
    ['en.yml', 'a: R&D\nb: "&cRed"', /^warning 2 "&c" is shown as it is/],
    ['en.yml', 'a: Hello&cWorld', /"&c" is shown as it is. Write <red>/],
    ['en.yml', 'a: rock&roll', /If it is a colour code, write <reset>/],
    ['en.yml', 'a: "%player% fell"', /%player% is shown as it is. Did you mean \{\{player\}\}/],
    ['en.yml', 'a: "{0} and {{b}}"', /\{0\} is shown as it is. Did you mean %1/],
    ['en.yml', 'a: [Spleef]', /To show the brackets, use quotes/],
    ['en.properties', 'a=one \\  \n  b=c', /Spaces follow the last backslash/],
    ['en.properties', 'a=one\ntwo three', /^warning 2 This line has no "="/],
    ['en.properties', 'a="one"', /quotes will be shown/],
    ['en.properties', Buffer.from('a=f\xfcr', 'latin1'), /Windows-1252: "für"/],
    ['en.csv', 'My report||\nkey|message\na|b', /^warning 1 .* lacks a key or a message/],
  ])('warns of what may be a mistake in %s: %j', async (name, content, message) => {
    expect((await load({ [name]: content })).warnings).toEqual([expect.stringMatching(message)]);
  });

  it('reads a list as lines, each of which starts without a style', async () => {
    const text = 'help:\n- <red>One\n-\n- <b>Two</b>\n- 3\nnone: []';
    expect(await load({ 'en.yml': text, 'de.json': '{ "help": ["A", "B"] }' })).toEqual({
      locales: { en: { help: '<red>One<reset>\n\n<b>Two</b>\n3', none: '' }, de: { help: 'A\nB' } },
      warnings: [],
    });
  });

  it('reads a folder for each language', async () => {
    const { locales, warnings } = await load({
      'en/messages.yml': 'a: A',
      'en/menus/shop.json': '{ "b": "B" }',
      'pt_BR/messages.yml': 'a: P',
      'backups/en.yml': 'a: old',
    });
    expect(locales).toEqual({ en: { a: 'A', b: 'B' }, 'pt-BR': { a: 'P' } });
    expect(warnings).toEqual([expect.stringMatching(/This folder is left out/)]);
  });

  it.each([
    ['en.yml', 'a: A\nbad: {{name}}\nz: Z', /needs quotes/],
    ['en.yml', 'a: A\nbad: %player% fell\nz: Z', /needs quotes/],
    ['en.yml', "a: A\nbad: 'can't'\nz: Z", /needs quotes/],
    ['en.yml', 'a: A\nbad: "open\nz: "Z"', /closing/],
    ['en.yml', 'a: A\nbad: &cRed text\nz: Z', /anchor/],
    ['en.yml', 'a: A\nbad: [Usage: x]\nz: Z', /has a section in it/],
    ['en.yml', 'bad:\n- [x] y\n- fine\na: A\nz: Z', /needs quotes/],
    ['en.yml', `a: A\nbad: ${'<b>'.repeat(2000)}\nz: Z`, /1,?024/],
    ['en.json', '{"a": "A",\n\'bad\': "b",\n"z": "Z"}', /JSON needs double quotes/],
    ['en.properties', 'a=A\nbad=C:\\users\nz=Z', /needs four/],
  ])('leaves out only the bad message of %s, case %#', async (name, content, cause) => {
    const { locales, warnings } = await load({ [name]: content });
    expect(locales).toEqual({ en: { a: 'A', z: 'Z' } });
    expect(warnings).toEqual([expect.stringMatching(/^warning 2 .*left out/)]);
    expect(warnings[0]).toMatch(cause);
  });

  it.each([
    ['messages_en.yml', 'en'],
    ['help_cz.yml', 'cs'],
    ['messages_vn.yml', 'vi'],
    ['messages_cn.yml', 'zh-CN'],
    ['help_zhtw.yml', 'zh-TW'],
    ['language_pt-BR.yml', 'pt-BR'],
    ['jp/messages.yml', 'ja'],
    ['br_FR.yml', 'br-FR'],
  ])("knows the language of a Bukkit plugin's %s", async (name, locale) => {
    expect(await load({ [name]: 'a: A' })).toEqual({
      locales: { [locale]: { a: 'A' } },
      warnings: [],
    });
  });

  it('leaves out a file that cannot be read, and uses the others', async () => {
    const { locales, warnings } = await load({
      'de.yml': 'a:\n\tb: c',
      'help_en.json': '["a"]',
      'messages_en.yml': 'a: A',
    });
    expect(locales).toEqual({ en: { a: 'A' } });
    expect(warnings).toEqual([
      expect.stringMatching(/^warning 2 This is indented with a tab.* The whole file is left out/),
      expect.stringMatching(/^warning 1 Expected keys with messages.* The whole file is left out/),
    ]);
  });

  it('rejects with the file, line and cause of each error if no file can be read', async () => {
    const error = await load({
      'de.yml': 'a:\n\tb: c',
      'en.json': '["a"]',
      'fr.csv': 'a,b',
    }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InvalidFileError);
    expect(error.message.split('\n')).toEqual(
      [
        /de\.yml:2: This is indented with a tab/,
        /en\.json:1: Expected keys with messages/,
        /fr\.csv:1: The columns must be/,
      ].map((line) => expect.stringMatching(line)),
    );
    await expect(loadLocales(join(folderWith(), 'none'))).rejects.toThrow('no such file or folder');
  });

  it("gives a plugin's locales, whatever their keys are", async () => {
    const folder = folderWith({
      'enUS.properties': 'a=<red>%2 %1\na.b=B\n__proto__=P',
      'en_US.csv': 'c|% of %',
    });
    const locales = await loadLocales(pathToFileURL(folder));
    const server = await createTestServer({ plugins: [{ name: 'Game', locales, setup() {} }] });
    const plain = (key) => toPlain(server.minigame('Game').locale.format(key, ['<b>', 2]));
    expect(['a', 'a.b', '__proto__', 'c'].map(plain)).toEqual(['2 <b>', 'B', 'P', '<b> of 2']);
  });

  it.for(['mglib', 'ttt'])('reads the public files of %s as Java does', async (name, { skip }) => {
    skip(...NO_SHARED);
    const expected = join(SHARED, 'public/locales/expected', name);
    const wanted = readdirSync(expected).map((file) => [
      `${file.slice(0, 2)}-${file.slice(2, 4)}`,
      JSON.parse(readFileSync(join(expected, file), 'utf8')),
    ]);
    expect(await loadLocales(join(SHARED, 'public/locales', name))).toEqual(
      Object.fromEntries(wanted),
    );
  });

  it('reads the public files with pipes', async ({ skip }) => {
    skip(...NO_SHARED);
    const locales = await loadLocales(join(SHARED, 'public/locales/ttt-legacy'), {
      onWarning() {},
    });
    expect(locales['en-US']['karma-damage']).toMatch(/ %1, .* %2 /);
    expect(locales['en-US'].number).toMatch(/"players" signs\)$/);
    expect(locales['de-DE']['no-permission']).toMatch(/dafür!$/);
    expect(locales['de-DE']).not.toHaveProperty('key');
  });
});
