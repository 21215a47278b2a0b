import { hostConformance } from '@arenakit/testing';
import { describe, expect, it } from 'vitest';
import type { MineflayerClient } from '@arenakit/test-support/java-clients';
import { startRig } from './rig.fixture.js';

describe('with mineflayer clients on real sockets, the host', () => {
  it.each(hostConformance)('$name', async (check) => {
    const granted = new Map<string, string[]>();
    const rig = await startRig({ permissionsOf: ({ name }) => granted.get(name) ?? [] });
    const clients: MineflayerClient[] = [];
    await check.run({
      host: rig.host,
      async connect(name, { locale, permissions }) {
        granted.set(name, permissions);
        const [client] = await rig.bot(name, locale);
        clients.push(client);
        return client;
      },
      advance: (ticks) => rig.advance(ticks),
      close: () => rig.server.close(),
    });
    expect(clients.flatMap(({ errors }) => errors)).toEqual([]);
  });
});
