import { execFile } from 'node:child_process';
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

  it('answers the server list of each version with its own protocol', async () => {
    const fixture = await startJavaFixture({ motd: '<gold>Games', maxPlayers: 7 });
    await fixture.packetClient('Ann');
    for (const [version, number] of [
      ['1.21.4', 769],
      ['1.21.11', 774],
      ['26.1', 775],
    ] as const) {
      const where = { host: '127.0.0.1', port: fixture.server.port, version };
      expect(await protocol.ping(where)).toMatchObject({
        version: { name: version, protocol: number },
        players: { online: 1, max: 7 },
        description: { text: 'Games', color: 'gold' },
      });
    }
  });

  it('says in the server list of any other version which versions to choose', async () => {
    const { port } = (await startJavaFixture({ motd: 'Games' })).server;
    expect(await protocol.ping({ host: '127.0.0.1', port, version: '1.21.8' })).toMatchObject({
      version: { name: '1.21.4, 1.21.11 or 26.1', protocol: 775 },
      description: {
        extra: [{ text: 'Choose 1.21.4, 1.21.11 or 26.1 in the launcher\n' }, { text: 'Games' }],
      },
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

  it('listens without minecraft-data and minecraft-protocol', async () => {
    const hook = `export const resolve = (name, context, next) =>
      next(name, name.startsWith('minecraft-') ? { ...context, parentURL: 'file:///nowhere/a.js' } : context)`;
    const script = `
      import { register } from 'node:module';
      register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
      const { listen } = await import(${JSON.stringify(new URL('index.ts', import.meta.url))});
      const { createHeadlessHost } = await import('@arenakit/headless');
      const server = await listen(await createHeadlessHost(), { port: 0 });
      console.log(server.address);
      await server.close();`;
    const flags = ['--import', 'tsx', '--input-type=module', '--eval', script];
    const { stdout } = await promisify(execFile)(process.execPath, flags);
    expect(stdout).toBe('127.0.0.1\n');
    expect(new MissingLibrariesError().code).toBe('MISSING_LIBRARIES');
  });
});
