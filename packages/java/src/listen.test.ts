import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { createHeadlessHost } from '@arenakit/headless';
import protocol from 'minecraft-protocol';
import { describe, expect, it } from 'vitest';
import { openPacketClient, until } from '@arenakit/test-support/java-clients';
import { CannotListenError, listen, MissingLibrariesError } from './index.js';
import { readOptions } from './options.js';
import { startJavaFixture } from './java-server.fixture.js';

describe('the options', () => {
  it('default to this machine alone, without online mode', () => {
    expect(readOptions({})).toMatchObject({ address: '127.0.0.1', port: 25565, onlineMode: false });
  });

  it.each([
    ['127.9.8.7', false],
    ['::1', false],
    ['localhost', false],
    ['0.0.0.0', true],
    ['::', true],
    ['192.168.1.5', true],
    ['127.0.0.1.example.org', true],
  ])('on %s, choose online mode: %s', (address, onlineMode) => {
    expect(readOptions({ address }).onlineMode).toBe(onlineMode);
    expect(readOptions({ address, onlineMode: !onlineMode }).onlineMode).toBe(!onlineMode);
  });

  it.each([{ port: 70_000 }, { address: '' }, { viewDistance: 1 }, { maxPlayers: 1.5 }])(
    'refuse %j',
    (options) => {
      expect(() => readOptions(options)).toThrow(`The option ${Object.keys(options)[0]} must be`);
    },
  );
});

describe('listen', () => {
  it('says that a port is in use, and leaves nothing on the host', async () => {
    const host = await createHeadlessHost();
    const first = await listen(host, { port: 0 });
    const failure = listen(host, { port: first.port });
    await expect(failure).rejects.toThrow(CannotListenError);
    await expect(failure).rejects.toThrow(`127.0.0.1:${first.port}: the port is in use`);
    await first.close();
    expect(host.changes.eventNames()).toEqual([]);
  });

  it('answers the server list', async () => {
    const fixture = await startJavaFixture({ motd: '<gold>Games', maxPlayers: 7 });
    await fixture.packetClient('Ann');
    const where = { host: '127.0.0.1', port: fixture.server.port, version: '1.21.4' };
    expect(await protocol.ping(where)).toMatchObject({
      version: { name: '1.21.4', protocol: 769 },
      players: { online: 1, max: 7 },
      description: { text: 'Games', color: 'gold' },
    });
  });

  it("gives a name Minecraft's offline UUID, and its permissions", async () => {
    const fixture = await startJavaFixture({ permissionsOf: ({ id }) => [id] });
    const [, { id, permissions }] = await fixture.packetClient('Notch');
    expect([id, ...permissions]).toEqual(Array(2).fill('b50ad385-829d-3141-a216-7e7d7539ba7f'));
  });

  it('drops only the client for whom permissionsOf throws', async () => {
    const fixture = await startJavaFixture({
      permissionsOf: ({ name }) => (name === 'Bob' ? JSON.parse('') : []),
    });
    const [, ann] = await fixture.packetClient('Ann');
    expect(await openPacketClient(fixture.server.port, 'Bob').ended).toContain('Its log says why');
    expect(fixture.host.players).toEqual([ann]);
    expect(fixture.log.splice(0).filter(({ level }) => level === 'error')).toHaveLength(1);
  });

  it('kicks everyone with a reason when it closes, and when the host disconnects them', async () => {
    const fixture = await startJavaFixture();
    const [ann] = await fixture.packetClient('Ann');
    const [bob, body] = await fixture.packetClient('Bob');
    fixture.host.disconnect(body);
    expect(await bob.ended).toContain('The server disconnected you');
    await until(() => expect(ann.last('player_remove')).toEqual({ players: [body.id] }));
    await fixture.server.close();
    expect(fixture.host.players).toEqual([]);
    expect(await ann.ended).toContain('The server is stopping');
  });

  it('can be imported without the libraries, and then says how to add them', async () => {
    const hook = `export const resolve = (name, context, next) =>
      next(name, name.startsWith('minecraft-') ? { ...context, parentURL: 'file:///nowhere/a.js' } : context)`;
    const script = `
      import { register } from 'node:module';
      register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
      const { listen } = await import(${JSON.stringify(new URL('index.ts', import.meta.url))});
      await listen({}, { port: 0 }).catch((error) => console.log(error.name, error.message));`;
    const flags = ['--import', 'tsx', '--input-type=module', '--eval', script];
    const { stdout } = await promisify(execFile)(process.execPath, flags);
    expect(stdout).toBe(`MissingLibrariesError ${new MissingLibrariesError().message}\n`);
  });

  it('names the versions that the package declares as optional peers', async () => {
    const manifest = JSON.parse(
      await readFile(new URL('../../../package.json', import.meta.url), 'utf8'),
    );
    const named = new MissingLibrariesError().message.split('npm install --save-exact ')[1]!;
    const peers = Object.fromEntries(named.split(' ').map((library) => library.split('@')));
    expect(manifest.peerDependencies).toMatchObject(peers);
    expect(manifest.devDependencies).toMatchObject(peers);
    for (const name in peers) expect(manifest.peerDependenciesMeta[name].optional).toBe(true);
  });
});
