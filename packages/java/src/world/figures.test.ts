import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { until } from '@arenakit/test-support/java-clients';
import { entities } from 'arenakit/entities';
import minecraftData from 'minecraft-data';
import { expect, it } from 'vitest';
import { teamsOf, textsOf, wordsOf } from '../conformance-actor.fixture.js';
import { startJavaFixture } from '../java-server.fixture.js';

const at = (x, y, z) => ({ world: 'world', x, y, z });
const SKIN = { texture: 'AAAA', signature: 'BBBB' };

/** Java's `UUID.hashCode`, by which a client picks a default skin. */
const hashOf = (uuid) =>
  uuid
    .replaceAll('-', '')
    .match(/.{8}/g)
    .reduce((hash, word) => hash ^ parseInt(word, 16), 0);

it.each(MINECRAFT_VERSIONS)('a client of %s sees and clicks NPCs and bodies', async (version) => {
  const fixture = await startJavaFixture();
  const { mg, round } = await fixture.arena();
  const [ann, body] = await fixture.bot('Ann', { version });
  const { spawn, showText } = mg.use(entities);
  const shown = (name) =>
    Object.values(ann.bot.entities).find((one) => one.name === name && one !== ann.bot.entity);
  const appears = (name) => until(() => shown(name) ?? expect.fail(`No ${name}`));
  const valueOf = ({ name, metadata }, key) =>
    metadata[minecraftData(version).entitiesByName[name].metadataKeys.indexOf(key)];

  const pig = spawn(mg, 'pig', at(0.5, 65, 3), { name: (locale) => `Pig ${locale}` });
  const nameOfPig = () => wordsOf(valueOf(shown('pig'), 'custom_name'));
  await until(() => expect(nameOfPig()).toBe('Pig en_us'));
  ann.bot.setSettings({ locale: 'de_de' });
  await until(() => expect(nameOfPig()).toBe('Pig de_de'));
  pig.setName(undefined);
  await until(() => expect(valueOf(shown('pig'), 'custom_name_visible')).toBe(false));

  const text = showText(mg, at(0, 67, 3), 'Big', { scale: 3 });
  await until(() => expect(textsOf(ann)).toEqual(['Big']));
  expect(valueOf(shown('text_display'), 'scale')).toMatchObject({ x: 3, y: 3, z: 3 });
  expect(valueOf(shown('text_display'), 'billboard_render_constraints')).toBe(3);
  text.teleport(at(0, 69, 3));
  await until(() => expect(shown('text_display').position.y).toBe(69));
  await ann.record(() => text.setName('Big'));
  expect(ann.all('entity_metadata')).toEqual([]);
  text.remove();

  // The NPC is a figure with a skin, and a click on it joins the round.
  mg.lobby.addNpc(at(2.5, 65, 0.5), { arena: 'pit', type: 'player', skin: SKIN });
  const npc = await appears('player');
  const [entry] = ann.last('player_info').data;
  expect(entry.player.properties).toEqual([{ name: 'textures', value: 'AAAA', signature: 'BBBB' }]);
  expect(teamsOf(ann)).toMatchObject([
    { members: new Set([entry.player.name]), nameTagVisibility: 'never', collisionRule: 'never' },
  ]);
  await until(() => expect(valueOf(npc, 'player_mode_customisation')).toBe(0x7f));
  await until(() => expect(textsOf(ann)).toEqual([expect.stringContaining('Klicke zum Spielen')]));
  await ann.bot.activateEntity(npc);
  const member = await until(() => mg.getMGPlayer(body) ?? expect.fail());
  mg.lobby.removeNpc(at(2.5, 65, 0.5));
  await until(() => expect(ann.last('player_remove').players).toEqual([entry.uuid]));

  const options = { skin: body.skin, lying: true, spectatorClicks: true, name: 'A body' };
  const corpse = spawn(round, 'player', { x: 11.5, y: 66, z: 0.5, yaw: 0 }, options);
  const clicks = [];
  round.on('entity:interacted', ({ entity, player }) => clicks.push([entity, player.spectating]));
  const box = await appears('interaction');
  await until(() => expect([box.position.y, textsOf(ann)]).toEqual([65, ['A body']]));
  const lying = shown('player');
  expect(valueOf(lying, 'pose')).toBe(2);
  expect(lying.position.z).toBeCloseTo(-0.4);
  expect(lying.uuid).not.toBe(body.id);
  expect(hashOf(lying.uuid)).toBe(hashOf(body.id));
  expect(ann.all('teams').filter(({ team }) => team === 'figures')).toHaveLength(1);
  await ann.bot.activateEntity(box);
  await ann.settle();
  member.setSpectating(true);
  await ann.settle();
  await ann.bot.activateEntity(box);
  await until(() => expect(clicks).toHaveLength(2));
  expect(clicks.map(([entity, spectating]) => entity === corpse && spectating)).toEqual([
    false,
    true,
  ]);

  round.end();
  await until(() => expect(['player', 'interaction', 'text_display'].filter(shown)).toEqual([]));
  expect(ann.errors).toEqual([]);
});

it('sends a client only the entities near it, and does no work for the others', async () => {
  const fixture = await startJavaFixture({ viewDistance: 9 });
  const { mg } = await fixture.arena();
  const { spawn, showText } = mg.use(entities);
  let labelCalls = 0;
  const label = () => `Label ${++labelCalls}`;
  for (let i = 0; i < 5000; i++) {
    const far = at(1000 + (i % 70), 65, Math.floor(i / 70));
    spawn(mg, 'villager', far, { name: label });
    showText(mg, far, label);
  }
  spawn(mg, 'pig', at(8 * 16, 65, 0));
  spawn(mg, 'cow', at(9 * 16, 65, 0));
  const [wire, ann] = await fixture.packetClient('Ann');
  const { entities: byId } = minecraftData(wire.client.version);
  const sent = () => wire.all('spawn_entity').map(({ type }) => byId[type].name);
  expect(sent()).toEqual(['pig']);

  await wire.record(() => ann.teleport(at(16, 65, 0)));
  expect(sent()).toEqual(['cow']);
  await wire.record(() => ann.teleport(at(-1, 65, 0)));
  expect(wire.all('entity_destroy').flatMap(({ entityIds }) => entityIds)).toHaveLength(2);

  await wire.record(() => fixture.advance(20));
  expect(wire.names.filter((name) => name.includes('entity'))).toEqual([]);
  expect([labelCalls, fixture.host.entitySchedule.moving.size]).toEqual([0, 0]);
});
