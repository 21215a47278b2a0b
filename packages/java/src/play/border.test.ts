import { PARTICLE_NAMES } from '@arenakit/core/internal';
import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import minecraftData from 'minecraft-data';
import { describe, expect, it } from 'vitest';
import { shareJavaFixture } from '../java-server.fixture.js';

describe('a border and particles', () => {
  const fixture = shareJavaFixture();

  it.each(MINECRAFT_VERSIONS)('reach a client of %s in its own units and ids', async (version) => {
    const name = `P${version.replaceAll('.', '')}`;
    const [wire, player] = await fixture().packetClient(name, { version, waitForChunks: false });
    const group = { position: player.location, count: 2, spread: { x: 1, y: 2, z: 3 }, speed: 0 };
    for (const name of PARTICLE_NAMES) {
      player.display.showParticles({ ...group, name, color: '#00ff00', far: false });
    }
    const shape = { center: { x: 1, z: 2 }, size: 90, finalSize: 10, ticks: 80_000, damage: 0 };
    player.setBorder(shape);
    fixture().host.tick();
    await wire.settle();

    const particles = wire.all('world_particles').map(({ particle }) => particle);
    expect(particles.map(({ type }) => type)).toEqual(PARTICLE_NAMES);
    expect(particles.find(({ type }) => type === 'dust').data).toEqual({ color: 0xff00, scale: 1 });
    const { protocol, particles: byId } = minecraftData(version);
    const { mappings } = protocol.types.Particle[1][0].type[1];
    const ids = Object.keys(mappings).filter((id) => PARTICLE_NAMES.includes(mappings[id]));
    expect(ids.map((id) => byId[id].name).sort()).toEqual(PARTICLE_NAMES);

    // From 1.21.11, the time is in ticks instead of milliseconds. One tick has passed.
    const speed = version === '1.21.4' ? 79_999 * 50 : 79_999;
    expect(wire.all('initialize_world_border')).toMatchObject([
      { x: 1, z: 2, oldDiameter: 89.999, newDiameter: 10, speed },
    ]);

    // A client forgets its border when it enters another world.
    player.teleport({ ...player.location, world: fixture().host.createWorld('other').name });
    await wire.settle();
    expect(wire.all('initialize_world_border')).toHaveLength(2);
    expect(wire.last('initialize_world_border').speed).toBeLessThan(speed);
  });
});
