import { checkPath } from 'arenakit/files';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { briefly, fileWith, folderWith, NO_SHARED, SHARED } from '@arenakit/test-support/folder';

const ARENA = 'pit:\n  world: w\n  spawns: {0: {x: 0, y: 0, z: 0}}';

describe('checking', () => {
  it.each([
    ['config.yml', 'PVP: no', 'config', { pvp: false }],
    ['backup.yml', 'pvp: no', 'config', { pvp: false }],
    ['de.yml', 'pvp: no', 'locale', { pvp: 'no' }],
    ['any.properties', 'a=b', 'locale', { a: 'b' }],
    ['old.yml', ARENA, 'mglib-arenas', [{ name: 'pit' }]],
    [
      'signs.yml',
      '0: {world: w, x: 0, y: 0, z: 0, arena: a, type: STATUS}',
      'mglib-lobbies',
      [{ type: 'status' }],
    ],
  ])('tells what %s is, and what it understood', async (name, text, kind, value) => {
    expect(await checkPath(fileWith(name, text))).toMatchObject([{ kind, ok: true, value }]);
  });

  it('says so where there is nothing to check, or it cannot tell', async () => {
    const why = async (path, options) => briefly((await checkPath(path, options))[0].problems)[0];
    expect(await why(join(folderWith(), 'config.yml'))).toMatch(/^error - There is no such file/);
    expect(await why(folderWith())).toMatch(/^error - This folder has nothing/);
    expect(await why(fileWith('words.yml', 'a: b'))).toMatch(/^error - .*Use --as/);
    expect(await why(fileWith('words.yml', 'a: b'), { kind: 'locale' })).toBeUndefined();
    expect(await why(fileWith('map.schem', 'x'))).toMatch(/^error - It is/);
  });

  it("finds what the SDK reads in a server's folder, and nothing else", async () => {
    const folder = folderWith({
      'arenas/pit.json': '{}',
      'old/arenas.yml': ARENA,
      'old/config.yml': 'own: 1',
      'plugins/game/config.yml': 'pvp: 3',
      'plugins/game/locales/de.yml': 'a: b',
    });
    expect((await checkPath(folder)).map(({ path, ok }) => [relative(folder, path), ok])).toEqual([
      [join('old/arenas.yml'), true],
      [join('plugins/game/config.yml'), false],
      [join('plugins/game/locales'), true],
    ]);
  });

  it('knows the items of Minecraft without a host', async () => {
    const path = fileWith('rules.yml', 'rules: { when: connect, do: { give: diamond_swrd } }');
    expect(briefly((await checkPath(path))[0].problems)[0]).toMatch(/^error 1 .*"diamond_sword"/);
  });

  it('finds a folder for each language, and fails for a bad message', async () => {
    const folder = folderWith({ 'en/messages.yml': 'a: b', 'de/messages.yml': 'a: {{b}}' });
    expect(await checkPath(folder)).toMatchObject([{ kind: 'locales', ok: false }]);
  });

  it('compares the locales of a folder', async () => {
    const folder = folderWith({
      'en.yml': 'won: "{{name}} won"\nleft_one: One\nleft_other: "{{count}}"\ngo: "%1 %2"',
      'en-GB.yml': 'left_one: Just one',
      'de.yml': 'won: "{{nam}}"\nleftt: x\ngo: "%1 {{x, money}}"\narenakit.join.full: Voll',
      'ru.yml': 'won: "{{name}} $t(tag)"\ntag: x\nleft_one: a\nleft_other: b\ngo: "%2 %1"',
    });
    expect(briefly((await checkPath(folder))[0].problems)).toEqual([
      'warning - Keys of en that are missing (1): left.',
      'warning 1 "won" has the placeholder {{nam}}, unlike in en.',
      'warning 1 "won" lacks the placeholder {{name}}, unlike in en.',
      'warning 2 "leftt" is a stray key, which en does not have. Did you mean "left"?',
      'warning 3 "go" has {{x, money}}, but the formats are number, currency, datetime, relativetime, list, duration.',
      'warning 3 "go" has the placeholder {{x}}, unlike in en.',
      'warning 3 "go" lacks the placeholder %2, unlike in en.',
      'warning - Plural forms that are missing: left_many, left_few.',
    ]);
  });

  it("checks a plugin's settings when it is named, and warns when it is not", async () => {
    const path = fileWith('config.yml', 'settings:\n  live: 2');
    const plugin = { name: 'Game', settings: { lives: 3 }, setup() {} };
    expect(briefly((await checkPath(path))[0].problems)[0]).toMatch(/^warning - .*--plugin/);
    expect(briefly((await checkPath(path, { plugin }))[0].problems)).toEqual([
      'error 2 settings: There is no key "live". Did you mean "lives"?',
    ]);
  });

  it("finds nothing wrong with the SDK's own messages", async () => {
    const folder = fileURLToPath(new URL('../../../../locales', import.meta.url));
    expect((await checkPath(folder))[0].problems).toEqual([]);
  });

  it('measures a schematic', async ({ skip }) => {
    skip(...NO_SHARED);
    const [{ value }] = await checkPath(join(SHARED, 'public/schematics/smallhouse1.schem'));
    expect(value).toMatchObject({ width: 21, height: 28, length: 20, blocks: 3201 });
  });
});
