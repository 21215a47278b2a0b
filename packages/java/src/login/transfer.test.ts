import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { expect, it } from 'vitest';
import { openPacketClient, until } from '@arenakit/test-support/java-clients';
import { startJavaFixture } from '../java-server.fixture.js';
import { arriveWith, transferOf } from '@arenakit/test-support/java-transfer';

it.each(MINECRAFT_VERSIONS)(
  'gives a client of %s its ticket, sends it on, and lets its player go at once',
  async (version) => {
    const fixture = await startJavaFixture();
    const [wire, player] = await fixture.packetClient('Ann', { version });
    expect(fixture.server.isClient(player)).toBe(true);
    fixture.server.transfer(player, { host: 'localhost', port: 25566 }, 'seat 4');
    expect(player.online).toBe(false);
    const { cookie, ...destination } = await transferOf(wire);
    expect([destination, String(cookie)]).toEqual([{ host: 'localhost', port: 25566 }, 'seat 4']);
    expect(wire.names.slice(-2)).toEqual(['store_cookie', 'transfer']);
  },
);

it('can send a client on as soon as the engine hears of it', async () => {
  const fixture = await startJavaFixture();
  const { mg } = await fixture.arena();
  mg.on('server:connect', ({ player }) => {
    if (fixture.server.isClient(player))
      fixture.server.transfer(player, { host: 'localhost', port: 1 });
  });
  expect(await transferOf(openPacketClient(fixture.server.port, 'Ann'))).toMatchObject({ port: 1 });
  expect(fixture.host.players).toEqual([]);
});

it('refuses a transfer that a client could not follow, and keeps the player', async () => {
  const fixture = await startJavaFixture();
  const [, player] = await fixture.packetClient('Ann');
  const send = (host: string, port: number, ticket?: string) => () =>
    fixture.server.transfer(player, { host, port }, ticket);
  expect(send('', 25566)).toThrow('needs a host name or an address');
  expect(send('localhost', 65_536)).toThrow('a port from 1 to 65535, not 65536');
  expect(send('localhost', 25566, 'é'.repeat(2561))).toThrow('up to 5120 bytes');
  expect(player.online).toBe(true);
});

it.each(MINECRAFT_VERSIONS)(
  'checks the ticket of a transferred client of %s, and lets in one that has none',
  async (version) => {
    const checked: string[] = [];
    const fixture = await startJavaFixture({
      checkTicket({ name }, ticket) {
        checked.push(name);
        return ticket === 'good' ? undefined : 'Wrong ticket';
      },
    });
    const arrive = (name: string, cookie?: string) =>
      arriveWith(
        openPacketClient(fixture.server.port, name, { version }),
        cookie === undefined ? undefined : Buffer.from(cookie),
      );
    expect(await arrive('Ann', 'bad').ended).toContain('Wrong ticket');
    expect(await arrive('Ann', 'x'.repeat(8000)).ended).toMatch(/too (long|large)/);
    arrive('Bob', 'good');
    arrive('Cy', '');
    arrive('Di');
    await until(() =>
      expect(fixture.host.players.map(({ name }) => name).sort()).toEqual(['Bob', 'Cy', 'Di']),
    );
    expect(checked).toEqual(['Ann', 'Bob']);
  },
);
