import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { until } from '@arenakit/test-support/java-clients';
import { describe, expect, it } from 'vitest';
import { teamsOf } from '../conformance-actor.fixture.js';
import { startJavaFixture } from '../java-server.fixture.js';

describe.each(MINECRAFT_VERSIONS)('a client of %s', (version) => {
  it('is sent its level and its compass again in another world', async () => {
    const fixture = await startJavaFixture();
    const [wire, ann] = await fixture.packetClient('Ann', { version });
    ann.setLevel(3, 0.25);
    ann.setCompass({ x: -7.5, y: 9000, z: 4 });
    await until(() => expect(wire.all('spawn_position')).toHaveLength(1));
    fixture.host.createWorld('other');
    ann.teleport({ world: 'other', x: 0, y: 65, z: 0 });
    await until(() => expect(wire.all('spawn_position')).toHaveLength(2));
    const bar = { level: 3, experienceBar: 0.25 };
    expect(wire.all('experience')).toMatchObject([bar, bar]);
    const location = { x: -8, y: 2047, z: 4 };
    const inWorld = { globalPos: { dimensionName: 'arenakit:other', location } };
    expect(wire.last('spawn_position')).toMatchObject(
      version === '1.21.4' ? { location } : inWorld,
    );
  });

  it("keeps a name's colour while its tag is hidden, and shows the tag after a reconnect", async () => {
    const fixture = await startJavaFixture();
    const [wire, ann] = await fixture.packetClient('Ann', { version });
    const [bobWire, bob] = await fixture.packetClient('Bob', { version });
    const expectTeam = (nameTagVisibility) =>
      until(() =>
        expect(teamsOf(wire).filter(({ members }) => members.has('Bob'))).toMatchObject([
          { formatting: 12, nameTagVisibility },
        ]),
      );
    ann.display.setNameColor('Bob', 'red');
    bob.setNameTagShown(false);
    await expectTeam('never');
    await bobWire.disconnect();
    await fixture.packetClient('Bob', { version });
    await expectTeam('always');
  });
});
