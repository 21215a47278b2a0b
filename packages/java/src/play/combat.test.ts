import { MINECRAFT_VERSIONS, soundNames } from '@arenakit/game-data';
import { until } from '@arenakit/test-support/java-clients';
import minecraftData from 'minecraft-data';
import { describe, expect, it } from 'vitest';
import { startJavaFixture } from '../java-server.fixture.js';

const RELEASE = { status: 5, location: { x: 0, y: 0, z: 0 }, face: 0, sequence: 0 };

describe.each(MINECRAFT_VERSIONS)('a client of %s', (version) => {
  const { metadataKeys } = minecraftData(version).entitiesByName.player;
  const idOf = (wire) => wire.last('login').entityId;
  const useItem = (wire, hand, yaw = 180, pitch = 0) =>
    wire.write('use_item', { hand, sequence: 1, rotation: { x: yaw, y: pitch } });

  /** Returns the newest value of each piece of an entity's metadata, by minecraft-data's names. */
  function metadata(wire, entityId) {
    const packets = wire.all('entity_metadata').filter((packet) => packet.entityId === entityId);
    const entries = packets.flatMap((packet) => packet.metadata);
    return Object.fromEntries(entries.map(({ key, value }) => [metadataKeys[key], value]));
  }

  function attributes(wire) {
    const { properties } = wire.last('entity_update_attributes');
    return Object.fromEntries(properties.map(({ key, value }) => [key.split('.')[1], value]));
  }

  function sounds(wire) {
    const names = wire.all('sound_effect').map(({ sound }) => sound.data.soundName);
    expect(names.filter((name) => !soundNames(version).has(name))).toEqual([]);
    return names.map((name) => name.replace('minecraft:', ''));
  }

  /** Bob stands two blocks south of Ann, and faces her. */
  async function duel(config = {}) {
    const fixture = await startJavaFixture();
    const { mg, round } = await fixture.arena(config);
    const [annWire, ann] = await fixture.packetClient('Ann', { version });
    const [bobWire, bob] = await fixture.packetClient('Bob', { version });
    await round.addPlayers([ann, bob]);
    bob.teleport({ x: 10.5, y: 65, z: 2.5, yaw: 180 });
    const settle = async () => {
      for (const wire of [annWire, bobWire, annWire]) await wire.settle();
    };
    await settle();
    function attack() {
      if (version === '26.1') annWire.write('attack', { entityId: idOf(bobWire) });
      else annWire.write('use_entity', { target: idOf(bobWire), mouse: 1, sneaking: false });
      return settle();
    }
    return { fixture, mg, round, ann, annWire, bob, bobWire, settle, attack };
  }

  it.each([
    ['the front', 180, -270],
    ['the left', -90, 0],
    ['the right', 90, -180],
  ])('is told that a hit came from %s, and nobody else is', async (_, yaw, angle) => {
    const { bob, annWire, bobWire, settle, attack } = await duel();
    bob.teleport({ ...bob.location, yaw });
    await settle();
    await attack();
    expect(bobWire.all('hurt_animation')).toEqual([{ entityId: idOf(bobWire), yaw: angle }]);
    expect(annWire.names).not.toContain('hurt_animation');
  });

  it('is told no direction for damage that has none', async () => {
    const { bob, bobWire, settle } = await duel();
    bob.hurt(1);
    await settle();
    expect(bobWire.names).toContain('damage_event');
    expect(bobWire.names).not.toContain('hurt_animation');
  });

  it('is shown its vitals, and an attack indicator only in modern combat', async () => {
    const { round, mg, ann, annWire, bobWire, settle } = await duel();
    mg.getMGPlayer(ann).setMaxHealth(40);
    ann.setHealth(30);
    ann.addEffect('absorption', { seconds: 600, amplifier: 1 });
    ann.setSlot(0, 'iron_sword');
    ann.setSlot(38, 'iron_chestplate');
    ann.addEffect('fire_resistance', { seconds: 600 });
    ann.edit({ saturation: 2, fireTicks: 1e6 });
    await settle();
    expect(annWire.last('update_health')).toEqual({ health: 30, food: 20, foodSaturation: 2 });
    expect(attributes(annWire)).toMatchObject({ max_health: 40, armor: 6, attack_speed: 1024 });
    const own = metadata(annWire, idOf(annWire));
    expect(own).toMatchObject({ shared_flags: 1, player_absorption: 8, air_supply: 300 });
    const seen = metadata(bobWire, idOf(annWire));
    expect([seen.shared_flags, seen.player_absorption]).toEqual([1, undefined]);

    ann.edit({ fireTicks: 0, effects: [] });
    await settle();
    round.config.set({ combat: 'modern' });
    await until(() => expect(attributes(annWire).attack_speed).toBe(1.6));
  });

  it('sees and hears a shield, a blow and a totem', async () => {
    const { fixture, ann, annWire, bob, bobWire, settle, attack } = await duel();
    const hands = () => metadata(annWire, idOf(bobWire)).living_entity_flags;
    ann.setSlot(0, 'iron_axe');
    bob.setSlot(0, 'totem_of_undying');
    bob.setSlot(40, 'shield');
    bob.setHealth(1);
    useItem(bobWire, 1);
    await settle();
    expect(hands()).toBe(3);
    bobWire.write('block_dig', RELEASE);
    await settle();
    expect(hands()).toBe(0);

    useItem(bobWire, 1);
    await settle();
    await fixture.advance(5);
    await attack();
    expect([bob.health, hands(), sounds(annWire)]).toEqual([1, 0, ['item.shield.break']]);
    expect(bobWire.last('set_cooldown')).toEqual({
      cooldownGroup: 'minecraft:shield',
      cooldownTicks: 100,
    });

    await fixture.advance(10);
    await attack();
    expect(sounds(annWire).slice(1)).toEqual(['entity.player.hurt', 'entity.player.attack.strong']);
    for (const wire of [annWire, bobWire]) {
      expect(wire.last('entity_status')).toEqual({ entityId: idOf(bobWire), entityStatus: 35 });
    }
    expect(bobWire.all('entity_velocity')).toHaveLength(1);
  });

  it('sees and hears another player eat', async () => {
    const { annWire, bob, bobWire } = await duel();
    bob.setSlot(0, 'golden_apple');
    useItem(bobWire, 0);
    await until(() => expect(sounds(annWire)).toContain('entity.player.burp'));
    expect(sounds(annWire)).toContain('entity.generic.eat');
    const flags = annWire.all('entity_metadata').flatMap((packet) => packet.metadata);
    expect(flags).toContainEqual({ key: 8, type: 'byte', value: 1 });
    expect([bob.heldItem, bob.absorption]).toEqual([null, 4]);
  });

  it('is sent its food again if a plugin replaces the item that it ate', async () => {
    const { fixture, bob, bobWire, settle } = await duel();
    bob.setSlot(0, 'golden_apple');
    fixture.host.changes.on('consumed', () => bob.setSlot(0, 'golden_apple'));
    useItem(bobWire, 0);
    await until(() => expect(bobWire.last('entity_status')?.entityStatus).toBe(9));
    await settle();
    expect(bob.heldItem?.count).toBe(1);
    expect(bobWire.names.slice(bobWire.names.indexOf('entity_status'))).toContain('window_items');
    expect(bobWire.last('window_items').items[36].itemCount).toBe(1);
  });

  it('throws where it aims at the click, and not where its last move looked', async () => {
    const { annWire, bob, bobWire, settle } = await duel();
    bob.setSlot(0, 'snowball');
    useItem(bobWire, 0, 270, -45);
    await settle();
    const { x, y, z } = annWire.last('spawn_entity').velocity;
    const unit = version === '1.21.4' ? 8000 : 1;
    const part = expect.closeTo(1.5 * Math.SQRT1_2, 2);
    expect([x / unit, y / unit, z / unit]).toEqual([part, part, expect.closeTo(0, 2)]);
  });

  it('cannot cancel a fall by reconnecting', async () => {
    const { fixture, bob, bobWire } = await duel({ rejoinTime: 600 });
    const moveTo = (wire, y, onGround) =>
      wire.record(() => wire.write('position', { x: 10.5, y, z: 2.5, flags: { onGround } }));
    await bobWire.record(() => bob.teleport({ x: 10.5, y: 70, z: 2.5 }));
    await moveTo(bobWire, 66, false);
    await bobWire.disconnect();
    await until(() => expect(bob.online).toBe(false));
    const [wire, back] = await fixture.packetClient('Bob', { version });
    await moveTo(wire, 65, true);
    expect(back.health).toBe(18);
  });
});
