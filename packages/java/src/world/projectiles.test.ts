import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { until } from '@arenakit/test-support/java-clients';
import minecraftData from 'minecraft-data';
import { describe, expect, it } from 'vitest';
import { startJavaFixture } from '../java-server.fixture.js';

const soundsOf = (client) => client.all('sound_effect').map(({ sound }) => sound.data?.soundName);
const shown = (client, name) => Object.values(client.bot.entities).find((one) => one.name === name);

describe.each(MINECRAFT_VERSIONS)('a client of %s', (version) => {
  /** Ann looks south at a wall, and Bob watches from the side. */
  async function scene() {
    const fixture = await startJavaFixture();
    fixture.world.fill({ x: -2, y: 65, z: 10 }, { x: 2, y: 70, z: 10 }, 'stone');
    const [[ann, body], [bob, watcher]] = await Promise.all(
      ['Ann', 'Bob'].map((name) => fixture.bot(name, { version })),
    );
    body.teleport({ x: 0.5, y: 65, z: 0.5, yaw: 0, pitch: 0 });
    watcher.teleport({ x: 6.5, y: 65, z: 0.5 });
    async function hold(...items) {
      body.clearBelongings();
      for (const item of items) body.give(item);
      await fixture.advance(2);
    }
    async function drawFor(ticks) {
      await ann.useItem();
      await fixture.advance(ticks);
      ann.bot.deactivateItem();
      await ann.settle();
    }
    return { fixture, ann, body, bob, watcher, hold, drawFor };
  }

  it('sees a bow drawn, and its arrow fly, stick and be picked up', async () => {
    const { fixture, ann, bob, hold } = await scene();
    await hold('bow', 'arrow');
    const handState = () => bob.bot.players.Ann.entity.metadata[8];
    await ann.useItem();
    await until(() => expect(handState()).toBe(1));
    await fixture.advance(20);
    ann.bot.deactivateItem();
    await until(() => expect([handState(), shown(bob, 'arrow')?.metadata[10]]).toEqual([0, true]));

    const arrow = shown(bob, 'arrow');
    const [{ location }] = fixture.world.entities.all;
    expect([arrow.position.y, arrow.position.z]).toEqual([location.y, expect.closeTo(9.99)]);
    const spawn = bob.all('spawn_entity').find(({ entityId }) => entityId === arrow.id);
    expect(spawn.objectData).toBe(ann.bot.entity.id);
    expect(spawn.velocity.z).toBeCloseTo(version === '1.21.4' ? 3 * 8000 : 3, 2);
    expect(bob.all('entity_velocity').filter(({ entityId }) => entityId === arrow.id)).toHaveLength(
      4,
    );
    expect(soundsOf(bob)).toEqual(['minecraft:entity.arrow.shoot', 'minecraft:entity.arrow.hit']);

    await ann.moveTo({ x: 0.5, y: 65, z: 9 });
    await until(() =>
      expect([ann.items, shown(bob, 'arrow')]).toEqual([['1 bow', '1 arrow'], undefined]),
    );
    expect(bob.last('collect')).toMatchObject({ collectedEntityId: arrow.id, pickupItemCount: 1 });
    expect([...ann.errors, ...bob.errors]).toEqual([]);
  });

  it("has a fishing hook only while it has the hook's owner", async () => {
    const fixture = await startJavaFixture();
    const [annWire, ann] = await fixture.packetClient('Ann', { version });
    const [bobWire, bob] = await fixture.packetClient('Bob', { version });
    bob.teleport({ x: -6.5, y: 65, z: 0.5 });
    const { entities } = minecraftData(version);
    const spawnsOf = (wire) => wire.all('spawn_entity').map(({ type }) => entities[type].name);
    async function after(action) {
      action();
      await fixture.advance(2);
      for (const wire of [annWire, bobWire]) await wire.settle();
    }
    await after(() => ann.setGameMode('spectator'));
    await after(() => {
      // Bob gets Ann back only in the next tick, but the hook exists at once.
      ann.setGameMode('survival');
      fixture.host.entities.launch(ann, 'fishing_bobber', {});
    });
    expect(spawnsOf(annWire)).toContain('fishing_bobber');
    expect(spawnsOf(bobWire)).toEqual(['player', 'player', 'fishing_bobber']);
    const hookId = bobWire.last('spawn_entity').entityId;

    await after(() => ann.setAudience(new Set()));
    expect(bobWire.last('entity_destroy').entityIds).toEqual([hookId]);
    await after(() => ann.setAudience(undefined));
    expect(spawnsOf(bobWire).slice(3)).toEqual(['player', 'fishing_bobber']);
  });

  it('sees a potion splash in its colour', async () => {
    const { ann, bob, hold } = await scene();
    const potions = [
      [{ potion: 'swiftness' }, 2002, 0x33ebff],
      [{ potion: 'strong_healing' }, 2007, 0xf82423],
      [{ potion: 'turtle_master' }, 2002, 0x8d82e6],
      [{ potion: 'water' }, 2002, 0x385dc6],
      [{ potion: 'poison', color: '#102030' }, 2002, 0x102030],
    ];
    for (const [traits, effectId, data] of potions) {
      await hold({ type: 'splash_potion', ...traits });
      await ann.useItem();
      await until(() => expect(bob.last('world_event')).toMatchObject({ effectId, data }));
    }
    expect(bob.last('world_event').location).toMatchObject({ x: 0, y: 65 });
    // The event plays the sound of the bottle by itself.
    expect(soundsOf(bob)).not.toContain('minecraft:entity.splash_potion.break');
  });

  it('sees the colour of a tipped arrow and the glint of a trident', async () => {
    const { bob, hold, drawFor } = await scene();
    function metadata(name, key) {
      const { metadataKeys } = minecraftData(version).entitiesByName[name];
      return shown(bob, name)?.metadata[metadataKeys.indexOf(key)];
    }
    await hold('bow', { type: 'tipped_arrow', potion: 'poison' });
    await drawFor(20);
    await until(() => expect(metadata('arrow', 'effect_color')).toBe(0x87a363));
    await hold({ type: 'trident', enchantments: { unbreaking: 1 } });
    await drawFor(10);
    await until(() => expect(metadata('trident', 'foil')).toBe(true));
    await until(() => expect(metadata('trident', 'in_ground')).toBe(true));
  });

  it('throws each kind of item, loads a crossbow, and sees items merge', async () => {
    const { fixture, ann, body, bob, hold, drawFor } = await scene();
    const spawned = [];
    bob.bot.on('entitySpawn', ({ name }) => spawned.push(name));
    const potion = { type: 'splash_potion', potion: 'swiftness' };
    for (const item of ['snowball', 'egg', potion, 'fishing_rod']) {
      await hold(item);
      await ann.useItem();
    }
    await hold('trident');
    await drawFor(10);
    await hold('crossbow', 'arrow');
    await drawFor(25);
    const components = () => ann.bot.heldItem.components.map(({ type }) => type);
    await until(() => expect(components()).toContain('charged_projectiles'));
    await ann.useItem();
    await hold('ender_pearl');
    await ann.useItem();
    await until(() => expect(ann.bot.entity.position.z).toBeCloseTo(9.69));
    const splash = version === '1.21.4' ? 'potion' : 'splash_potion';
    expect(spawned).toEqual([
      'snowball',
      'egg',
      splash,
      'fishing_bobber',
      'trident',
      'arrow',
      'ender_pearl',
    ]);
    expect(body.health).toBeLessThan(20);

    for (const y of [66, 68]) fixture.world.dropItem({ x: -8.5, y, z: 0.5 }, 'diamond');
    await until(() => expect(shown(bob, 'item')?.getDroppedItem()).toMatchObject({ count: 2 }));
    expect(shown(bob, 'item').position.y).toBe(65);
    expect([...ann.errors, ...bob.errors]).toEqual([]);
  });
});
