import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { createHeadlessHost } from '@arenakit/headless';
import { hostConformance } from '@arenakit/testing';
import { describe, expect, it } from 'vitest';
import type { MineflayerClient } from '@arenakit/test-support/java-clients';
import { asActor } from './conformance-actor.fixture.js';
import { startJavaFixture } from './java-server.fixture.js';

const { capabilities } = await createHeadlessHost();
const checks = hostConformance.filter(({ needs }) => !needs || capabilities.has(needs));

describe.each(MINECRAFT_VERSIONS)(
  'with mineflayer clients of %s on real sockets, the host',
  (version) => {
    it.each(checks)('$name', async (check) => {
      const granted = new Map<string, string[]>();
      const fixture = await startJavaFixture({
        permissionsOf: ({ name }) => granted.get(name) ?? [],
      });
      const clients: MineflayerClient[] = [];
      await check.run({
        host: fixture.host,
        async connect(name, { locale, permissions }) {
          granted.set(name, permissions);
          const [client] = await fixture.bot(name, { locale, version });
          clients.push(client);
          return asActor(client, fixture);
        },
        advance: (ticks) => fixture.advance(ticks),
        close: () => fixture.server.close(),
      });
      expect(clients.flatMap(({ errors }) => errors)).toEqual([]);
      expect(fixture.log.filter(({ source }) => source === 'conformance')).toEqual([]);
    });
  },
);
