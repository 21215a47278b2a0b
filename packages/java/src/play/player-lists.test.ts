import { until } from '@arenakit/test-support/java-clients';
import { moderation } from 'arenakit/ui';
import protocol from 'minecraft-protocol';
import { expect, it } from 'vitest';
import { knownNames } from '../conformance-actor.fixture.js';
import { startJavaFixture } from '../java-server.fixture.js';

it('leaves a vanished player out of name completion and the server list', async () => {
  const fixture = await startJavaFixture({
    permissionsOf: ({ name }) => (name === 'Op' ? ['arenakit.vanish.see'] : []),
  });
  const { mg } = await fixture.arena();
  const [annWire, ann] = await fixture.packetClient('Ann');
  const [bobWire] = await fixture.packetClient('Bob');
  mg.use(moderation).setVanished(ann, true);
  const [cyWire] = await fixture.packetClient('Cy');
  const [opWire] = await fixture.packetClient('Op');
  const knowsAnn = () =>
    [annWire, bobWire, cyWire, opWire].map((wire) => knownNames(wire).includes('Ann'));
  await until(() => expect(knowsAnn()).toEqual([true, false, false, true]));
  const where = { host: '127.0.0.1', port: fixture.server.port, version: '1.21.4' };
  expect(await protocol.ping(where)).toMatchObject({ players: { online: 3 } });

  mg.use(moderation).setVanished(ann, false);
  await until(() => expect(knowsAnn()).toEqual([true, true, true, true]));
});
