import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { until } from '@arenakit/test-support/java-clients';
import { expect, it } from 'vitest';
import { asActor } from '../conformance-actor.fixture.js';
import { startJavaFixture } from '../java-server.fixture.js';

const at = (x, y, z) => ({ x, y, z });
const soundsOf = (client) =>
  client.all('sound_effect').map(({ sound }) => sound.data.soundName.slice(10));

it.each(MINECRAFT_VERSIONS)(
  'shows a client of %s switches, double chests and lava that hardens',
  async (version) => {
    const fixture = await startJavaFixture();
    const { world } = fixture;
    const [ann, body] = await fixture.bot('Ann', { version });
    const [bob] = await fixture.packetClient('Bob', { version });
    const shown = (position) => ann.blockAt(position).getProperties();
    async function build(position, block) {
      world.setBlock(position, block);
      await fixture.advance(1);
      await ann.settle();
    }

    // A click on a lever or a button does not place the held block.
    body.give('dirt');
    await build(at(2, 65, 0), 'lever[face=floor]');
    await ann.clickBlock(at(2, 65, 0));
    expect(shown(at(2, 65, 0)).powered).toBe(true);
    await build(at(2, 65, 0), 'oak_button[face=floor]');
    const powered = [];
    ann.bot.on('blockUpdate', (_, block) => {
      if (block.name === 'oak_button') powered.push(block.getProperties().powered);
    });
    await ann.clickBlock(at(2, 65, 0));
    await fixture.advance(30);
    await Promise.all([ann.settle(), bob.settle()]);
    expect([...new Set(powered)]).toEqual([true, false]);
    expect(ann.items).toEqual(['1 dirt']);
    const clicks = ['lever.click', 'wooden_button.click_on', 'wooden_button.click_off'].map(
      (name) => `block.${name}`,
    );
    expect([soundsOf(bob), soundsOf(ann)]).toEqual([clicks, [clicks[0], clicks[2]]]);

    await build(at(0, 65, 2), { state: 'chest[type=left]', data: { items: ['apple'] } });
    await build(at(1, 65, 2), 'chest[type=right]');
    await ann.clickBlock(at(1, 65, 2));
    expect(ann.bot.currentWindow.type).toBe('minecraft:generic_9x6');
    expect(ann.bot.currentWindow.slots[27].name).toBe('apple');
    expect(ann.all('block_action').map(({ location }) => location.x)).toEqual([1, 0]);
    ann.clickWindow(27, { mode: 1 });
    await until(() => expect(body.inventory[8]?.type).toBe('minecraft:apple'));
    await build(at(0, 65, 2), 'air');
    expect(ann.bot.currentWindow).toBeNull();

    const { round } = await fixture.arena({ allowBlockPlace: true, allowBlockFlow: true });
    await build(at(12, 65, 1), 'lava');
    await round.addPlayer(body);
    body.give('water_bucket');
    await asActor(ann, fixture).lookAt(at(12.5, 65, 0.5));
    await ann.useItem();
    await until(() => expect(ann.blockAt(at(11, 65, 0)).name).toBe('water'));
    expect([ann.blockAt(at(12, 65, 1)).name, ann.items]).toEqual(['obsidian', ['1 bucket']]);
    expect(ann.all('world_event')).toMatchObject([{ effectId: 1501, location: at(12, 65, 1) }]);
    await until(() => expect(soundsOf(bob)).toContain('item.bucket.empty'));
    expect(ann.errors).toEqual([]);
  },
);

it('shows a pressed plate to a client that loads its chunk later', async () => {
  const fixture = await startJavaFixture();
  const [, body] = await fixture.packetClient('Bob');
  const plate = at(3, 65, 3);
  fixture.world.setBlock(plate, 'stone_pressure_plate');
  body.teleport(at(3.5, 65, 3.5));
  await fixture.advance(2);
  const [ann] = await fixture.bot('Ann');
  await until(() => expect(ann.blockAt(plate).getProperties().powered).toBe(true));
});
