import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { until } from '@arenakit/test-support/java-clients';
import minecraftData from 'minecraft-data';
import { expect, it } from 'vitest';
import { startJavaFixture } from '../java-server.fixture.js';

const soundsOf = (client) => client.all('sound_effect').map(({ sound }) => sound.data?.soundName);

it.each(MINECRAFT_VERSIONS)(
  'a client of %s sees and hears fire, anvils, fireballs and TNT',
  async (version) => {
    const fixture = await startJavaFixture();
    const { round } = await fixture.arena({
      allowExplosions: true,
      allowBlockIgnite: true,
      throwFireCharges: true,
    });
    const [[ann, body], [bob, watcher]] = await Promise.all(
      ['Ann', 'Bob'].map((name) => fixture.bot(name, { version })),
    );
    const { player } = await round.addPlayer(body);
    round.on('player:damage', (event) => (event.amount = 0));
    for (const item of ['flint_and_steel', 'fire_charge']) player.give(item);
    await fixture.advance(2);
    const { entitiesByName, blocksByName } = minecraftData(version);
    const spawned = (name) =>
      bob.all('spawn_entity').find(({ type }) => type === entitiesByName[name].id);

    await ann.clickBlock({ x: 12, y: 64, z: 2 });
    fixture.world.setBlock({ x: 8, y: 67, z: 2 }, 'anvil');
    await until(() => expect(bob.blockAt({ x: 8, y: 65, z: 2 }).name).toBe('anvil'));
    expect(bob.blockAt({ x: 12, y: 65, z: 2 }).name).toBe('fire');
    expect(spawned('falling_block').objectData).toBe(blocksByName.anvil.defaultState);

    await ann.hold(1);
    await ann.clickBlock({ x: 12, y: 64, z: 0 });
    await until(() => expect(bob.last('explosion')?.explosionParticle.type).toBe('explosion'));
    expect(spawned('fireball')).toBeDefined();

    await ann.hold(0);
    fixture.world.setBlock({ x: 9, y: 65, z: -1 }, 'tnt');
    await ann.clickBlock({ x: 9, y: 65, z: -1 });
    await fixture.advance(80);
    await until(() => expect(bob.blockAt({ x: 9, y: 64, z: -1 }).name).toBe('air'));
    const { entityId } = spawned('tnt');
    const { metadata } = bob.all('entity_metadata').find((packet) => packet.entityId === entityId);
    expect(metadata).toContainEqual({ key: 8, type: 'int', value: 80 });
    expect(bob.bot.entities[entityId]).toBeUndefined();
    const blast = bob.last('explosion');
    expect((blast.center ?? blast).y).toBeCloseTo(65.06125);
    expect(blast).toMatchObject({
      explosionParticle: { type: 'explosion_emitter' },
      sound: { data: { soundName: 'minecraft:entity.generic.explode' } },
    });
    const sounds = ['item.flintandsteel.use', 'block.anvil.land', 'entity.tnt.primed'];
    expect(soundsOf(bob)).toEqual(
      expect.arrayContaining(sounds.map((name) => `minecraft:${name}`)),
    );
    await ann.settle();
    const pushes = ann.all('entity_velocity').filter((push) => push.entityId === ann.bot.entity.id);
    expect(pushes.at(-1).velocity.y).toBeGreaterThan(0);

    // A fireball without speed hangs in the air in front of Ann, until she hits it.
    const { player: rival } = await round.addPlayer(watcher);
    fixture.world.fill({ x: 8, y: 64, z: -2 }, { x: 12, y: 64, z: 2 }, 'obsidian');
    rival.teleport({ x: 10.5, y: 65, z: 2.5 });
    player.teleport({ x: 10.5, y: 65, z: 0.5, yaw: 0, pitch: 0 });
    const shooters = [];
    round.on('projectile:launch', ({ shooter }) => shooters.push(shooter.name));
    fixture.host.entities.launch(watcher, 'fireball', { speed: 0 });
    const fireball = () => ann.bot.nearestEntity(({ name }) => name === 'fireball');
    await until(() => expect(fireball()).toBeTruthy());
    await ann.settle();
    ann.bot.attack(fireball());
    await until(() => expect(shooters).toEqual(['Bob', 'Ann']));
    expect([...ann.errors, ...bob.errors]).toEqual([]);
  },
);
