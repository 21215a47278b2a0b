import { blockTable, MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { Client, HeadlessPlayer } from '@arenakit/headless';
import { until } from '@arenakit/test-support/java-clients';
import { describe, expect, it } from 'vitest';
import { startJavaFixture } from '../java-server.fixture.js';

const TARGET = { x: 2, y: 65, z: 0 };
const CURSOR = { hand: 0, direction: 1, cursorX: 0.5, cursorY: 1, cursorZ: 0.5, sequence: 1 };

const soundsOf = (wire) =>
  wire.all('sound_effect').map(({ sound }) => sound.data.soundName.replace('minecraft:block.', ''));
const cracksOf = (wire) => wire.all('block_break_animation').map((packet) => packet.destroyStage);
const lidsOf = (wire) => wire.all('block_action').map(({ byte2 }) => byte2);

describe.each(MINECRAFT_VERSIONS)('a client of %s', (version) => {
  async function open() {
    const fixture = await startJavaFixture();
    const [ann, annBody] = await fixture.packetClient('Ann', { version });
    const [bob, bobBody] = await fixture.packetClient('Bob', { version });
    async function settle() {
      await Promise.all([ann.settle(), bob.settle()]);
      await fixture.advance(2);
      await Promise.all([ann.settle(), bob.settle()]);
    }
    async function send(wire, name, fields) {
      wire.write(name, fields);
      await settle();
    }
    const dig = (status) =>
      send(ann, 'block_dig', { status, location: TARGET, face: 1, sequence: 1 });
    const click = (wire, location = TARGET) => send(wire, 'block_place', { ...CURSOR, location });
    return { fixture, world: fixture.world, ann, annBody, bob, bobBody, settle, send, dig, click };
  }

  it("sees another player's cracks grow, and vanish when the dig is given up", async () => {
    const { fixture, world, ann, bob, settle, dig } = await open();
    world.setBlock(TARGET, 'stone');
    await dig(0);
    await fixture.advance(150);
    await settle();
    await dig(1);
    expect(cracksOf(bob)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, -1]);
    expect(bob.last('block_break_animation').location).toEqual(TARGET);
    expect(cracksOf(ann)).toEqual([]);
  });

  it.each(['teleports', 'disconnects'])('loses the cracks of a digger who %s', async (how) => {
    const { world, ann, annBody, bob, dig } = await open();
    world.setBlock(TARGET, 'obsidian');
    await dig(0);
    if (how === 'teleports') annBody.teleport({ x: 500, y: 65, z: 0 });
    else await ann.disconnect();
    await until(() => expect(cracksOf(bob)).toEqual([0, -1]));
  });

  it('hears another player place a block and use a door', async () => {
    const { world, ann, annBody, bob, click } = await open();
    annBody.give('red_wool');
    await click(ann, { ...TARGET, y: 64 });
    expect(bob.last('sound_effect')).toMatchObject({ x: 20, y: 524, z: 4, soundCategory: 'block' });
    for (const block of ['oak_door', 'oak_trapdoor', 'oak_fence_gate']) {
      world.setBlock(TARGET, block);
      await click(ann);
    }
    await click(ann);
    expect(soundsOf(bob)).toEqual([
      'wool.place',
      'wooden_door.open',
      'wooden_trapdoor.open',
      'fence_gate.open',
      'fence_gate.close',
    ]);
    expect(soundsOf(ann)).toEqual([]);
  });

  it('hears a bot build and break, but not a hidden player', async () => {
    const { fixture, bob, settle } = await open();
    const bot = new Client(new HeadlessPlayer(fixture.host, { name: 'Bot' }));
    fixture.host.connect(bot.player);
    for (const audience of [undefined, new Set()]) {
      bot.player.setAudience(audience);
      await settle();
      expect([bot.placeBlock(TARGET, 'stone'), bot.breakBlock(TARGET)]).toEqual([true, true]);
      await settle();
    }
    expect(soundsOf(bob)).toEqual(['stone.place']);
    expect(bob.all('world_event')).toMatchObject([{ effectId: 2001, location: TARGET }]);
  });

  it('sees and hears a chest open for its first user, and close after its last', async () => {
    const { world, ann, bob, send, click } = await open();
    world.setBlock(TARGET, 'chest');
    await click(ann);
    await click(bob);
    await send(bob, 'close_window', { windowId: bob.last('open_window').windowId });
    expect([soundsOf(ann), soundsOf(bob), lidsOf(bob)]).toEqual([
      ['chest.open'],
      ['chest.open'],
      [1],
    ]);
    expect(bob.last('block_action').blockId).toBe(blockTable(version).get('minecraft:chest').id);
    await ann.disconnect();
    await until(() => expect(soundsOf(bob)).toEqual(['chest.open', 'chest.close']));
    expect(lidsOf(bob)).toEqual([1, 0]);
  });
});
