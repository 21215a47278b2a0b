import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openPacketClient, until } from '@arenakit/test-support/java-clients';
import { startJavaFixture } from '../java-server.fixture.js';
import { signedDigest } from './authentication.js';

const SKIN = { name: 'textures', value: 'skin', signature: 'signed' };

/** Starts a fake of Mojang's session server on loopback. It knows only Ann. */
async function startOnline() {
  const asked: URL[] = [];
  const sessions = createServer((request, response) => {
    const url = new URL(request.url!, 'http://127.0.0.1');
    asked.push(url);
    const status = { ann: 200, Down: 503 }[url.searchParams.get('username')!] ?? 204;
    const profile = { id: '0123456789abcdef0123456789abcdef', name: 'Ann', properties: [SKIN] };
    response.writeHead(status, { connection: 'close' }).end(JSON.stringify(profile));
  });
  await once(sessions.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void sessions.close());
  const sessionServer = `http://127.0.0.1:${(sessions.address() as AddressInfo).port}`;
  return { asked, fixture: await startJavaFixture({ onlineMode: true, sessionServer }) };
}

describe('online mode, against a session server on loopback', () => {
  it.each(MINECRAFT_VERSIONS)(
    'encrypts for %s, and takes the id, spelling and skin from the profile',
    async (version) => {
      const { fixture, asked } = await startOnline();
      const wire = openPacketClient(fixture.server.port, 'ann', { version });
      let secret: Buffer = Buffer.alloc(0);
      const client = wire.client as unknown as { setEncryption(secret: Buffer): void };
      const encrypt = client.setEncryption.bind(client);
      client.setEncryption = (chosen) => encrypt((secret = chosen));
      await until(() => expect(wire.names).toContain('update_health'));
      expect(fixture.host.players).toMatchObject([
        { name: 'Ann', id: '01234567-89ab-cdef-0123-456789abcdef' },
      ]);
      expect(wire.last('player_info')).toMatchObject({
        data: [{ player: { properties: [SKIN] } }],
      });
      const { publicKey } = wire.last<{ publicKey: Buffer }>('encryption_begin')!;
      expect(asked[0]?.pathname).toBe('/session/minecraft/hasJoined');
      expect(asked[0]?.searchParams.get('serverId')).toBe(signedDigest(secret, publicKey));
    },
  );

  it('refuses a name that nobody vouches for, and says when it cannot ask', async () => {
    const { fixture } = await startOnline();
    expect(await openPacketClient(fixture.server.port, 'Eve').ended).toContain(
      'Could not verify your name',
    );
    expect(await openPacketClient(fixture.server.port, 'Down').ended).toContain('Could not reach');
    expect(fixture.host.players).toEqual([]);
  });

  it('does not ask about a client that answers the challenge wrongly, or skips it', async () => {
    const { fixture, asked } = await startOnline();
    const wire = openPacketClient(fixture.server.port, 'ann');
    wire.client.removeAllListeners('encryption_begin');
    wire.client.on('encryption_begin', () => {
      // The refusal is encrypted with a secret that the client lacks, so the client must not read it.
      wire.client.socket.unpipe().resume();
      wire.write('login_acknowledged');
      wire.write('encryption_begin', {
        sharedSecret: Buffer.alloc(128, 1),
        verifyToken: Buffer.of(1),
      });
    });
    await wire.ended;
    expect([asked, fixture.host.players]).toEqual([[], []]);
  });

  it('prints digests as Minecraft does, with a sign and no leading zeros', () => {
    expect(signedDigest(Buffer.from('jeb_'))).toBe('-7c9d5b0044c130109a5d7b5fb5c317c02b4e28c1');
    expect(signedDigest(Buffer.from('simon'))).toBe('88e16a1019277b15d58faf0541e11910eb756f6');
  });
});
