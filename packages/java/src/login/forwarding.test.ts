import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import {
  connectMineflayer,
  openPacketClient,
  until,
  type PacketClient,
} from '@arenakit/test-support/java-clients';
import { accountOf, startProxy, type ProxyOptions } from '@arenakit/test-support/java-proxy';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { startJavaFixture, type JavaFixture } from '../java-server.fixture.js';
import { readOptions, type ListenOptions } from '../options.js';

const SECRET = 'k3ep-this-private';
const KINDS = ['velocity', 'bungeecord'] as const;

async function behind(
  proxy: ListenOptions['proxy'],
  options: Partial<ProxyOptions> = {},
  own = {},
) {
  const fixture = await startJavaFixture({ proxy, proxySecret: SECRET, ...own });
  const servers = { a: fixture.server.port };
  const front = await startProxy({ forwarding: proxy, secret: SECRET, servers, ...options });
  return { fixture, ...front };
}

const logOf = ({ log }: JavaFixture, wanted: string): string[] =>
  log.filter(({ level }) => level === wanted).map(({ message }) => message);

const propertiesSeenBy = (client: PacketClient, id: string) =>
  client
    .all<{ data }>('player_info')
    .flatMap(({ data }) => data)
    .find(({ uuid, player }) => uuid === id && player)?.player.properties;

async function expectRefusal(
  fixture: JavaFixture,
  port: number,
  reason: string,
  version?: string,
): Promise<void> {
  const told = await openPacketClient(port, 'Ann', { version }).ended;
  expect(told).toContain(reason);
  expect(logOf(fixture, 'warn').at(-1)).toContain(reason);
  expect(fixture.host.players).toEqual([]);
  expect(told + JSON.stringify(fixture.log)).not.toContain(SECRET);
}

afterEach(() => void vi.unstubAllEnvs());

const CASES = KINDS.flatMap((kind) =>
  MINECRAFT_VERSIONS.map((version) => [kind, version] as const),
);

describe.each(CASES)('behind %s, in %s', (kind, version) => {
  it('players have their real id, skin and address, without encryption', async () => {
    const { fixture, port } = await behind(kind, {}, { onlineMode: true });
    const ann = await connectMineflayer(port, 'Ann', { version });
    const bob = await connectMineflayer(port, '.Bedrock_Bob', { version });
    const { id, address, properties } = accountOf('.Bedrock_Bob');
    const player = fixture.host.getPlayer('.bedrock_bob')!;
    expect([player.id, fixture.server.addressOf(player)]).toEqual([id, address]);
    expect(bob.last('success')).toMatchObject({ uuid: id, username: '.Bedrock_Bob', properties });
    await until(() => expect(ann.canSee(player)).toBe(true));
    expect(propertiesSeenBy(ann, id)).toEqual(properties);
    expect(propertiesSeenBy(bob, accountOf('Ann').id)).toEqual(accountOf('Ann').properties);
    const received = Buffer.concat([...ann.packets, ...bob.packets].map(({ bytes }) => bytes));
    expect([received.includes(SECRET), received.includes('bungeeguard')]).toEqual([false, false]);
    expect([fixture.server.onlineMode, logOf(fixture, 'warn')]).toEqual([false, []]);
  });

  it('a wrong secret is refused', async () => {
    const { fixture, port } = await behind(kind, { secret: `${SECRET.slice(0, -1)}!` });
    await expectRefusal(fixture, port, 'ARENAKIT_PROXY_SECRET must be', version);
  });

  it('a client that does not come through the proxy is refused', async () => {
    const fixture = await startJavaFixture({ proxy: kind, proxySecret: SECRET });
    await expectRefusal(fixture, fixture.server.port, 'can only be joined through its', version);
  });

  it('a truncated answer is refused', async () => {
    const editData = (all: Buffer) => all.subarray(0, -9);
    const editHandshake = (all: string) => all.slice(0, -9);
    const { fixture, port } = await behind(kind, { editData, editHandshake });
    await expectRefusal(fixture, port, 'cannot be read', version);
  });

  it('a forwarded name is checked too', async () => {
    const { port } = await behind(kind);
    expect(await openPacketClient(port, 'A\nnn', { version }).ended).toContain('1 to 16');
  });

  it('a player is moved with Connect, and stays until the proxy takes them away', async () => {
    const b = await startJavaFixture({ proxy: kind, proxySecret: SECRET });
    const a = await startJavaFixture({ proxy: kind, proxySecret: SECRET });
    const servers = { a: a.server.port, b: b.server.port };
    const { port, moves } = await startProxy({ forwarding: kind, secret: SECRET, servers });
    const ann = await connectMineflayer(port, 'Ann', { version });
    const player = a.host.getPlayer('Ann')!;
    await ann.record(() => a.server.switchServer(player, 'nowhere'));
    expect([moves, player.online]).toEqual([['Ann to nowhere'], true]);
    a.server.switchServer(player, 'b');
    await until(() => expect(b.host.getPlayer('Ann')?.id).toBe(player.id));
    // `record` has cleared the packets of the first login.
    await until(() => expect(ann.names).toContain('login'));
    expect([player.online, ann.all('transfer')]).toEqual([false, []]);
    expect(() => a.server.switchServer(player, '')).toThrow('needs the name of a server');
  });
});

describe("Velocity's answer is refused if it", () => {
  it.each([
    ['is empty', { editAnswer: (all) => all.subarray(0, 0) }, 'cut short'],
    ['ends in its signature', { editAnswer: (all) => all.subarray(0, 20) }, 'cut short'],
    ['has lost its end', { editAnswer: (all) => all.subarray(0, -1) }, 'signature is wrong'],
    ['has an unknown version', { editData: (all) => all.fill(9, 0, 1) }, 'cannot be read'],
    ['has no IP address', { editData: (all) => all.fill('x', 2, 3) }, 'cannot be read'],
    [
      'is malformed and wrongly signed, before it is parsed',
      { secret: 'other', editData: () => Buffer.alloc(9, 0xff) },
      'signature is wrong',
    ],
    ['is legacy forwarding', { forwarding: 'bungeecord' }, 'uses legacy forwarding'],
  ])('%s', async (_, options, reason) => {
    const { fixture, port } = await behind('velocity', options);
    await expectRefusal(fixture, port, reason);
  });
});

describe('legacy forwarding', () => {
  const withProperty = (property: object) => ({
    editHandshake: (all: string) => all.replace('[', `[${JSON.stringify(property)},`),
  });

  it.each([
    ['no token', { secret: undefined }, 'exactly one'],
    ['two tokens', withProperty({ name: 'bungeeguard-token', value: SECRET }), 'exactly one'],
    ['a property without a value', withProperty({ name: 'a' }), 'cannot be read'],
    [
      'a signature that would disconnect other players',
      withProperty({ name: 'a', value: '', signature: 'S'.repeat(1025) }),
      'cannot be read',
    ],
    ['no IP address', { editHandshake: (all) => all.replace('203.', 'x.') }, 'cannot be read'],
  ])('is refused with %s', async (_, options, reason) => {
    const { fixture, port } = await behind('bungeecord', options);
    await expectRefusal(fixture, port, reason);
  });

  it.each([
    ['a token, which is removed', String, accountOf('Ann').properties],
    ['no properties', (all) => all.slice(0, all.lastIndexOf('\0')), []],
    [
      'a long extra part, as from Floodgate',
      (all) => all.replace('\0', `\0^Floodgate^${'f'.repeat(6000)}\0`),
      accountOf('Ann').properties,
    ],
  ])('on a server with no token warns, and accepts %s', async (_, editHandshake, properties) => {
    const { fixture, port } = await behind('bungeecord', { editHandshake }, { proxySecret: '' });
    const ann = openPacketClient(port, 'Ann');
    await until(() => expect(fixture.host.getPlayer('Ann')?.id).toBe(accountOf('Ann').id));
    expect(ann.last('success')!.properties).toEqual(properties);
    expect(logOf(fixture, 'warn')).toEqual([expect.stringContaining('can play as any player')]);
  });
});

describe('a server that expects no proxy', () => {
  it('tells a forwarded login, and its owner, what to set', async () => {
    const { fixture, port } = await behind(undefined, { forwarding: 'bungeecord' });
    await expectRefusal(fixture, port, '--proxy bungeecord');
  });

  it.each([false, true])('gives advice when Velocity hangs up (online: %s)', async (onlineMode) => {
    const { fixture, port } = await behind(undefined, { forwarding: 'velocity' }, { onlineMode });
    await openPacketClient(port, 'Ann').ended;
    await until(() => expect(logOf(fixture, 'info').join()).toContain('--proxy velocity'));
  });

  it("lets in Forge's marker, knows the socket's address, and cannot switch servers", async () => {
    const fixture = await startJavaFixture();
    openPacketClient(fixture.server.port, 'Ann', { fakeHost: 'localhost\0FML3\0' });
    await until(() => expect(fixture.host.players).toHaveLength(1));
    const [ann] = fixture.host.players;
    expect(fixture.server.addressOf(ann)).toBe('127.0.0.1');
    expect(() => fixture.server.switchServer(ann, 'b')).toThrow('needs the option proxy');
  });
});

describe('the secret', () => {
  it('comes from the environment, without the white space around it', () => {
    vi.stubEnv('ARENAKIT_PROXY_SECRET', ` ${SECRET}\r\n`);
    expect(readOptions({ proxy: 'velocity' }).proxySecret).toBe(SECRET);
    expect(readOptions({ proxy: 'velocity', proxySecret: 'own' }).proxySecret).toBe('own');
    expect(readOptions({ proxy: 'velocity', address: '0.0.0.0' }).onlineMode).toBe(false);
  });

  it.each([undefined, '', ' \n'])('is needed for Velocity, and %j is none', (value) => {
    vi.stubEnv('ARENAKIT_PROXY_SECRET', value);
    expect(() => readOptions({ proxy: 'velocity' })).toThrow(/ARENAKIT_PROXY_SECRET.*forwarding/);
    expect(readOptions({ proxy: 'bungeecord' }).proxySecret).toBeUndefined();
  });

  it('is in no error', () => {
    expect(() => readOptions({ proxy: SECRET })).toThrow(/^The option proxy must be "v.*cord"\.$/);
    expect(() => readOptions({ proxy: 'velocity', proxySecret: Buffer.from(SECRET) })).toThrow(
      /^The option proxySecret must be a string\.$/,
    );
  });
});
