import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkPath } from '../check/check.js';
import { loadServerSettings, writeServerFile } from './server-file.js';
import { SETTING_ENTRIES } from './settings.js';

function folderWith(text: string | Buffer): string {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'server.yml'), text);
  return folder;
}

const load = async (folder: string, flags = {}, environment = {}) =>
  (await loadServerSettings(folder, flags, environment)).settings;

describe('server.yml', () => {
  it('is written once, with every setting, and changes nothing until it is edited', async () => {
    const folder = temporaryFolder();
    const defaults = await load(folder);
    await writeServerFile(folder);
    const path = join(folder, 'server.yml');
    const text = readFileSync(path, 'utf8');
    for (const [key] of SETTING_ENTRIES) expect(text).toMatch(new RegExp(`^# .*\n#${key}:`, 'm'));
    if (process.platform !== 'win32') expect(statSync(path).mode & 0o077).toBe(0);
    expect(await load(folder)).toEqual(defaults);

    writeFileSync(path, text.replace(/^#(?=\w)/gm, '').replace('25565', '1234'));
    await writeServerFile(folder);
    expect(await load(folder)).toEqual({ ...defaults, port: 1234, games: [], op: [] });
  });

  it('is read as people type and save it', async () => {
    const text =
      '\ufeffMax-Players: "20"\r\nonline_mode: Yes\r\nPROXY: Velocity\r\nmotd: Grüße\r\n';
    expect(await load(folderWith(Buffer.from(text, 'utf16le')))).toMatchObject({
      maxPlayers: 20,
      onlineMode: true,
      proxy: 'velocity',
      motd: 'Grüße',
    });
  });

  it('loses to a variable, which loses to a flag, and an empty variable is not set', async () => {
    const folder = folderWith('port: 1\nbots: 1\nmaxPlayers: 1\nwatch: true\nredis: ""');
    const settings = await load(
      folder,
      { bots: 3, watch: false },
      {
        ARENAKIT_BOTS: '2',
        ARENAKIT_MAX_PLAYERS: '2',
        ARENAKIT_PORT: ' ',
        ARENAKIT_MYSQL: '',
        ARENAKIT_OP: 'Ann, Bob',
        ARENAKIT_CONSOLE_PORT: 'tcp://10.0.0.1:25580',
      },
    );
    expect(settings).toMatchObject({ port: 1, maxPlayers: 2, bots: 3, watch: false });
    expect(settings.op).toEqual(['Ann', 'Bob']);
    for (const key of ['mysql', 'redis', 'consolePort']) expect(settings).not.toHaveProperty(key);
  });

  it('says where each mistake is, at the start and in a check of the folder', async () => {
    const folder = folderWith('onlinemod: true\nport: 70000\n');
    await expect(load(folder)).rejects.toThrow(
      /server\.yml:1: .*Did you mean "onlineMode"\?\n.*:2: port: .*from 0 to 65535/,
    );
    expect(await checkPath(folder)).toMatchObject([
      { kind: 'server', ok: false, problems: [{ line: 1 }, { line: 2 }] },
    ]);
    await expect(load(temporaryFolder(), {}, { ARENAKIT_BOTS: 'few' })).rejects.toThrow(
      '$ARENAKIT_BOTS: Expected a whole number, but found "few".',
    );
  });

  it.each([
    'proxySecret: hunter2',
    'proxySecret: *hunter2',
    'proxySecret: &hunter2',
    'proxySecret: !hunter2',
    'proxySecret: >hunter2',
    'proxySecret: #hunter2',
    'proxySecret:\n  *hunter2',
    'proxySecret:hunter2',
    'port:1\nproxy-secret=hunter2',
    'port: 1\n  consoleToken:hunter2',
    'mysql:mysql://me:hunter2@db/x: 1',
    'port: redis://:hunter2@localhost',
  ])('never prints the secret in %j', async (text) => {
    const results = await checkPath(folderWith(text));
    expect(results).toMatchObject([{ kind: 'server' }]);
    expect(JSON.stringify(results)).not.toContain('hunter2');
  });
});

it('refuses a Windows path that double quotes have changed', async () => {
  const load = (line) => loadServerSettings(folderWith(line), {}, {});
  await expect(load(String.raw`backupFolder: "D:\backups"`)).rejects.toThrow('single quotes');
  const { settings } = await load(String.raw`backupFolder: 'D:\backups'`);
  expect(settings.backupFolder).toBe(String.raw`D:\backups`);
});
