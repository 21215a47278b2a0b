import { openPacketClient } from '@arenakit/test-support/java-clients';
import { expect, it, vi } from 'vitest';
import { startJavaFixture } from '../java-server.fixture.js';

it('tells a player whose saved data is damaged, and lets the next one in', async () => {
  const fixture = await startJavaFixture();
  const log = vi.spyOn(fixture.host, 'log').mockImplementation(() => {});
  vi.spyOn(fixture.host, 'savedPlayer').mockImplementationOnce(() => {
    throw new Error('Cannot read ann.json.');
  });
  const reason = await openPacketClient(fixture.server.port, 'Ann').ended;
  expect(reason).toContain('Your saved data cannot be read');
  const message = 'Ann cannot connect. Cannot read ann.json.';
  expect(log).toHaveBeenCalledWith(expect.objectContaining({ level: 'error', message }));
  const [, bob] = await fixture.packetClient('Bob');
  expect(fixture.host.players).toEqual([bob]);
});
