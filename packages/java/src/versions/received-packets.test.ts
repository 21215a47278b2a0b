import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { openPacketClient, packetNames, until } from '@arenakit/test-support/java-clients';
import library from 'minecraft-protocol';
import { expect, it, vi } from 'vitest';
import { startJavaFixture } from '../java-server.fixture.js';
import { LIMITS } from '../limits.js';

/** The client sends these by itself, at the only moment and with the only values that are right. */
const ANSWERS = {
  login: ['login_start', 'login_acknowledged'],
  configuration: ['select_known_packs', 'finish_configuration'],
  play: ['keep_alive'],
};

/** Returns one packet of every other kind. Every field is 0, false or empty. */
function blankPackets(version: string, state: keyof typeof ANSWERS): Buffer[] {
  const reader = library.createDeserializer({ state, version, isServer: true });
  return [...packetNames(version, state, 'toServer')]
    .filter(([, name]) => !ANSWERS[state].includes(name))
    .map(
      ([id]) => reader.parsePacketBuffer(Buffer.concat([Buffer.of(id), Buffer.alloc(600)])).buffer,
    );
}

it.each(MINECRAFT_VERSIONS)('a client of %s may send every kind of packet', async (version) => {
  const timers = vi.spyOn(globalThis, 'setInterval');
  const fixture = await startJavaFixture();
  const wire = openPacketClient(fixture.server.port, 'Ann', { version });
  const sendAll = (state: keyof typeof ANSWERS): void => {
    const packets = blankPackets(version, state);
    expect(packets.length).toBeGreaterThan(2);
    for (const packet of packets) wire.client.writeRaw(packet);
  };
  wire.client.prependOnceListener('success', () => sendAll('login'));
  wire.client.prependOnceListener('select_known_packs', () => sendAll('configuration'));
  wire.client.on('position', ({ teleportId }) => wire.write('teleport_confirm', { teleportId }));
  await until(() => expect(wire.names).toContain('update_health'));
  const player = fixture.host.getPlayer('Ann')!;
  const [sendKeepAlive] = timers.mock.calls.find(
    ([, ms]) => ms === LIMITS.keepAliveSeconds * 1000,
  )!;

  for (const gameMode of ['survival', 'creative', 'spectator'] as const) {
    await wire.record(() => player.setGameMode(gameMode));
    // The server kicks a client that has not answered the previous keep-alive.
    await wire.record(() => sendKeepAlive());
    sendAll('play');
    const lastDigAction = version === '1.21.4' ? 6 : 7;
    for (let status = 0; status <= lastDigAction; status++) {
      wire.write('block_dig', { status, location: { x: 0, y: 0, z: 0 }, face: 0, sequence: 0 });
    }
    for (let actionId = 0; actionId <= 8; actionId++) {
      wire.write('entity_action', { entityId: 1, actionId, jumpBoost: 0 });
      wire.write('client_command', { actionId });
    }
    await wire.settle();
  }
  expect([player.online, wire.errors, fixture.log]).toEqual([true, [], []]);
});
