import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openWire, until } from '@arenakit/test-support/java-clients';
import { startRig } from '../rig.fixture.js';
import { signedDigest } from './authentication.js';

const SKIN = { name: 'textures', value: 'skin', signature: 'signed' };

/** Stands in for Mojang on loopback, and knows only Ann. */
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
  return { asked, rig: await startRig({ onlineMode: true, sessionServer }) };
}

describe('online mode, against a session server on loopback', () => {
  it('encrypts, and takes the id, spelling and skin from the profile', async () => {
    const { rig, asked } = await startOnline();
    const wire = openWire(rig.server.port, 'ann');
    let secret: Buffer = Buffer.alloc(0);
    const client = wire.client as unknown as { setEncryption(secret: Buffer): void };
    const encrypt = client.setEncryption.bind(client);
    client.setEncryption = (chosen) => encrypt((secret = chosen));
    await until(() => expect(wire.names).toContain('update_health'));
    expect(rig.host.players).toMatchObject([
      { name: 'Ann', id: '01234567-89ab-cdef-0123-456789abcdef' },
    ]);
    expect(wire.last('player_info')).toMatchObject({ data: [{ player: { properties: [SKIN] } }] });
    const { publicKey } = wire.last<{ publicKey: Buffer }>('encryption_begin')!;
    expect(asked[0]?.pathname).toBe('/session/minecraft/hasJoined');
    expect(asked[0]?.searchParams.get('serverId')).toBe(signedDigest(secret, publicKey));
  });

  it('refuses a name that nobody vouches for, and says when it cannot ask', async () => {
    const { rig } = await startOnline();
    expect(await openWire(rig.server.port, 'Eve').ended).toContain('Could not verify your name');
    expect(await openWire(rig.server.port, 'Down').ended).toContain('Could not reach');
    expect(rig.host.players).toEqual([]);
  });

  it('does not ask about a client that answers the challenge wrongly, or skips it', async () => {
    const { rig, asked } = await startOnline();
    const wire = openWire(rig.server.port, 'ann');
    wire.client.removeAllListeners('encryption_begin');
    wire.client.on('encryption_begin', () => {
      // The refusal is encrypted with a secret that it never chose, so it must not try to read it.
      wire.client.socket.unpipe().resume();
      wire.write('login_acknowledged');
      wire.write('encryption_begin', {
        sharedSecret: Buffer.alloc(128, 1),
        verifyToken: Buffer.of(1),
      });
    });
    await wire.ended;
    expect([asked, rig.host.players]).toEqual([[], []]);
  });

  it('prints digests as Minecraft does, with a sign and no leading zeros', () => {
    expect(signedDigest(Buffer.from('jeb_'))).toBe('-7c9d5b0044c130109a5d7b5fb5c317c02b4e28c1');
    expect(signedDigest(Buffer.from('simon'))).toBe('88e16a1019277b15d58faf0541e11910eb756f6');
  });
});
