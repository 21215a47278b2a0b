import { MOB_TYPES } from '@arenakit/core/internal';
import { MINECRAFT_VERSIONS, MOB_FACTS } from '@arenakit/game-data';
import { until } from '@arenakit/test-support/java-clients';
import { entities } from 'arenakit/entities';
import minecraftData from 'minecraft-data';
import { expect, it } from 'vitest';
import { startJavaFixture } from '../java-server.fixture.js';

const CORNER = { x: 8.5, y: 65, z: -1.5 };

it('knows the size of every mob', () => {
  const { entitiesByName } = minecraftData('1.21.4');
  for (const type of MOB_TYPES.filter((name) => name !== 'player')) {
    const { width, height } = entitiesByName[type];
    expect(MOB_FACTS[type], type).toMatchObject({ width, height });
  }
});

it.each(MINECRAFT_VERSIONS)('shows the life of mobs to a client of %s', async (version) => {
  const fixture = await startJavaFixture();
  const { mg, round } = await fixture.arena({ overrideDeath: true });
  const [ann, body] = await fixture.bot('Ann', { version });
  await round.addPlayer(body);
  round.on('player:damage', (event) => Object.assign(event, { amount: 0, knockback: 0 }));
  const { spawn } = mg.use(entities);
  const shown = (name) => Object.values(ann.bot.entities).find((one) => one.name === name);
  const about = (packet, { id }) => ann.all(packet).filter(({ entityId }) => entityId === id);
  const sounds = () => ann.all('sound_effect').map(({ sound }) => sound.data?.soundName);
  const valuesOf = (entity, name) => {
    const key = minecraftData(version).entitiesByName[entity.name].metadataKeys.indexOf(name);
    const entries = about('entity_metadata', entity).flatMap(({ metadata }) => metadata);
    return entries.filter((entry) => entry.key === key).map(({ value }) => value);
  };

  const equipment = { hand: 'iron_sword', helmet: 'golden_helmet' };
  const mob = spawn(round, 'zombie', CORNER, { equipment });
  const zombie = await until(() => shown('zombie') ?? expect.fail());
  await until(() => expect(about('animation', zombie)).not.toEqual([]));
  expect(zombie.position.distanceTo(mob.location)).toBeLessThan(0.2);
  expect(about('entity_head_rotation', zombie)).not.toEqual([]);
  expect(valuesOf(zombie, 'mob_flags')).toContain(4);
  expect([0, 5].map((slot) => zombie.equipment[slot].name)).toEqual(Object.values(equipment));
  expect(about('damage_event', ann.bot.entity)[0].sourceCauseId).toBe(zombie.id + 1);

  ann.bot.attack(zombie);
  await until(() => expect(about('damage_event', zombie)).toHaveLength(1));
  mob.setHealth(0);
  await until(() => expect(shown('zombie')).toBeUndefined());
  expect(about('entity_status', zombie)).toMatchObject([{ entityStatus: 3 }]);
  expect(valuesOf(zombie, 'health').at(-1)).toBe(0);

  const archer = spawn(round, 'skeleton', CORNER);
  const skeleton = await until(() => shown('skeleton') ?? expect.fail());
  await until(() => expect(sounds()).toContain('minecraft:entity.skeleton.shoot'));
  expect(valuesOf(skeleton, 'living_entity_flags')).toContain(1);
  archer.remove();
  spawn(round, 'creeper', CORNER, { damage: 0 });
  await until(() => expect(sounds()).toContain('minecraft:entity.creeper.primed'));
  expect(sounds()).toEqual(
    expect.arrayContaining(['minecraft:entity.zombie.hurt', 'minecraft:entity.zombie.death']),
  );

  const types = MOB_TYPES.filter((name) => name !== 'player');
  for (const type of types) spawn(round, type, CORNER, { still: true });
  await until(() => expect(types.filter((type) => !shown(type))).toEqual([]));

  // A click on an NPC uses no item, though the client asks for that too.
  body.give('snowball');
  await ann.bot.activateEntity(shown('villager'));
  ann.bot.activateItem();
  await ann.settle();
  expect(body.heldItem?.type).toBe('minecraft:snowball');

  round.config.set({ overrideDeath: false });
  round.on('player:damage', (event) => (event.amount = 100));
  spawn(round, 'spider', body.location);
  await until(() => expect(ann.last('death_combat_event')).toBeDefined());
  expect(JSON.stringify(ann.last('death_combat_event'))).toMatch(/"entity.minecraft.spider"/);
  expect(ann.errors).toEqual([]);
});
