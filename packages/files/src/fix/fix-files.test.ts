import { checkPath } from 'arenakit/files';
import { createTestServer } from 'arenakit/testing';
import { fromLegacy, parse, toMarkup, toPlain } from 'arenakit/text';
import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { briefly, fileWith, folderWith } from '@arenakit/test-support/folder';

/** Fixes a file twice, and checks that the second run changes nothing. */
async function fix(name, content, options = {}) {
  const path = fileWith(name, content);
  const [result] = await checkPath(path, { ...options, fix: true });
  const bytes = readFileSync(path);
  expect((await checkPath(path, { ...options, fix: true }))[0].fixed).toBeUndefined();
  expect(readdirSync(dirname(path))).toEqual([name]);
  return { ...result, bytes, text: bytes.toString(), problems: briefly(result.problems) };
}

describe('check --fix', () => {
  it.each([
    ['en.yml', "# &c %a%\r\na:   '&cHi %a%' # &a\r\n", "# &c %a%\r\na:   '<red>Hi {{a}}' # &a\r\n"],
    ['en.yml', 'a:\n- Hi&aYou\n- "\\u00a7b{0}"', 'a:\n- Hi<green>You\n- "<aqua>%1"'],
    ['en.yml', 'a: | # &c\n  &cOne\n  {b}\nc: d', 'a: | # &c\n  <red>One\n  {{b}}\nc: d'],
    ['en.yml', "s:\n  a: '&cOne\n    $two$'", "s:\n  a: '<red>One\n    {{two}}'"],
    ['en.yml', 'a: &cRed text # x\nb: &6Gold\n', 'a: "<red>Red text" # x\nb: "<gold>Gold"\n'],
    ['en.yml', 'a: &c "&cx"\nb: *c', 'a: &c "<red>x"\nb: *c'],
    ['en.yml', 'a: [Hi %b%, c]\nd: $e$ won', 'a: ["Hi {{b}}", c]\nd: "{{e}} won"'],
    ['en.yml', 'a: "{#ff8800}x \\\\&cy"', 'a: "<#ff8800>x \\\\\\\\<red>y"'],
    ['en.json', '{ // "&c"\n\t"&a": ["&c{b}"] }', '{ // "&c"\n\t"&a": ["<red>{{b}}"] }'],
    ['en.properties', '# &c\na = \\u00A7cx \\\n  {0}', '# &c\na = <red>x \\\n  %1'],
    ['en.csv', 'a|&c% %player%|&a\r\n', 'a|<red>% {{player}}|&a\r\n'],
  ])('changes only the codes and placeholders of %s: %j', async (name, before, after) => {
    expect(await fix(name, before)).toMatchObject({ text: after, problems: [] });
  });

  it('leaves text that only looks like a code or a placeholder', async () => {
    const text = 'a: R&D at https://x.example/%C3%A9?a=1&b=2\nb: "%1%2 {{c}} 5% of 9%"';
    expect(await fix('en.yml', text)).toMatchObject({ text, problems: [] });
    expect((await fix('en.yml', 'a: rock&roll')).problems).toHaveLength(1);
  });

  it.each([
    ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['carriage returns', (text) => Buffer.from(`# x\r${text.replace('\n', '')}`)],
    ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ])('keeps %s', async (_, encode) => {
    expect((await fix('de.yml', encode('a: "§cfür"\r\n'))).bytes).toEqual(
      encode('a: "<red>für"\r\n'),
    );
  });

  it('gives the look that the codes had', async () => {
    const codes = ['&c', '&l', '&n', '&r', '§A', '&x&1&2&3&4&5&6'];
    const texts = codes.flatMap((a) => codes.flatMap((b) => codes.map((c) => `${a}1${b}2${c}3`)));
    const { value } = await fix('en.json', JSON.stringify({ ...texts }));
    expect(Object.values(value).map((markup) => toMarkup(parse(markup)))).toEqual(
      texts.map((text) => toMarkup(fromLegacy(text))),
    );
  });

  it('writes placeholders that are filled, also beside a brace or a digit', async () => {
    const { value } = await fix('en.yml', 'a: "{%b%} <{b}>"\nc: "{0}0"');
    const plugin = { name: 'Game', locales: { en: value }, setup() {} };
    const server = await createTestServer({ plugins: [plugin] });
    const { locale } = server.minigame('Game');
    expect(toPlain(locale.format('a', { b: 'x' }))).toBe('{x} <x>');
    expect(toPlain(locale.format('c', [5]))).toBe('50');
    await server.stop();
  });

  it("uses the plugin's names, where only one can be meant", async () => {
    const en = { a: '{{name}}', b: '{{name}}', c: '{{arenaName}}', d: '{{name}}' };
    const plugin = { name: 'Game', locales: { en }, setup() {} };
    const text = 'a: "%player%"\nb: "{0}"\nc: "%ARENA_NAME%"\nd: "%prefix%"';
    const { value, problems } = await fix('en.yml', text, { plugin });
    expect(value).toEqual({ ...en, d: '{{prefix}}' });
    expect(problems).toEqual(['warning 4 "d" has the placeholder {{prefix}}, unlike in Game.']);
  });

  it('fixes rules, but not a placeholder that they do not have', async () => {
    const rules = (text) => `rules:\n  when: connect # &c\n  do: { message: '${text} %rank%' }`;
    const [before] = await checkPath(fileWith('rules.yml', rules('&aHi %player%')));
    expect(before.problems).toHaveLength(3);
    expect(await fix('rules.yml', rules('&aHi %player%'))).toMatchObject({
      text: rules('<green>Hi {{player}}'),
      problems: [expect.stringMatching(/^warning 3 .*%rank% is shown as it is/)],
    });
  });

  it('does not change a file with wrong syntax, or a config', async () => {
    const broken = 'a: "&cx"\nb: "open';
    expect(await fix('en.yml', broken)).toMatchObject({ ok: false, text: broken });
    const config = 'settings: { prefix: "&cx" }';
    const { text, problems } = await fix('config.yml', config);
    expect([text, problems[1]]).toEqual([config, expect.stringMatching(/has colour codes/)]);
  });

  it("lists the files that it changed, keeps their permissions, and leaves MGLib's", async () => {
    const folder = folderWith({
      'game/locales/de/messages.yml': 'a: "&cx"',
      'game/locales/en.yml': 'a: x',
      'old/arenas.yml': '',
      'old/locales/enUS.properties': 'a=&cx',
    });
    const path = join(folder, 'game/locales/de/messages.yml');
    chmodSync(path, 0o666);
    const results = await checkPath(folder, { fix: true });
    expect(results.flatMap(({ fixed = [] }) => fixed)).toEqual([path]);
    expect(statSync(path).mode & 0o777).toBe(0o666);
  });
});
