import { Client, HeadlessPlayer, type HeadlessHost } from '@arenakit/headless';
import { describe, expect, it } from 'vitest';
import { until } from '@arenakit/test-support/java-clients';
import { startJavaFixture } from '../java-server.fixture.js';

function addBot(host: HeadlessHost, name: string): Client {
  const player = new HeadlessPlayer(host, { id: `bot:${name.toLowerCase()}`, name });
  host.connect(player);
  return new Client(player);
}

describe('other players', () => {
  it('are listed before they spawn, without the hat and order flags', async () => {
    const fixture = await startJavaFixture();
    const [ann] = await fixture.packetClient('Ann');
    await ann.record(() => fixture.packetClient('Bob'));
    expect(ann.names.slice(0, 3)).toEqual(['player_info', 'spawn_entity', 'entity_metadata']);
    // Add, game mode and listed, after the packet's id.
    expect(ann.packets[0]!.bytes[1]).toBe(0b1101);
  });

  it('include bots, from before the server listened and after', async () => {
    const fixture = await startJavaFixture({ prepare: (host) => addBot(host, 'Aspen') });
    const [ann] = await fixture.bot('Ann');
    await ann.record(() => addBot(fixture.host, 'Birch the very long-winded'));
    expect(Object.keys(ann.bot.players)).toEqual(['Aspen', 'Ann', 'Birch the very l']);
    expect(['Aspen', 'Birch the very l'].map((name) => ann.canSee({ name }))).toEqual([true, true]);
    await ann.record(() => fixture.host.disconnect(fixture.host.getPlayer('Aspen')!));
    expect([ann.canSee({ name: 'Aspen' }), ann.bot.players.Aspen]).toEqual([false, undefined]);
  });

  it('move once a tick without drift, and only within the view distance', async () => {
    const fixture = await startJavaFixture();
    const aspen = addBot(fixture.host, 'Aspen');
    const [ann] = await fixture.bot('Ann');
    await ann.record(() => {
      for (let x = 1; x <= 5; x++) aspen.move({ x: x + 0.123, y: 65, z: 0.5, yaw: 90 });
    });
    expect(ann.names.filter((name) => name.includes('entity'))).toEqual([
      'entity_move_look',
      'entity_head_rotation',
    ]);
    expect(ann.bot.players.Aspen?.entity.position.x).toBeCloseTo(5.123, 3);
    await ann.record(() => aspen.player.teleport({ x: 20.5, y: 65, z: 0.5 }));
    expect(ann.last('sync_entity_position')).toMatchObject({ x: 20.5 });
    await ann.record(() => aspen.move({ x: 64.5, y: 65, z: 0.5 }));
    expect(ann.canSee(aspen.player)).toBe(false);
    await ann.record(() => aspen.move({ x: 65.5, y: 65, z: 0.5 }));
    expect(ann.names).toEqual(['ping_response']);
    await ann.record(() => aspen.move({ x: 63.5, y: 65, z: 0.5 }));
    await until(() => expect(ann.bot.players.Aspen?.entity.position.x).toBe(63.5));
  });

  it('sneak by either packet, swing, and hold and wear things', async () => {
    const fixture = await startJavaFixture();
    const [ann] = await fixture.bot('Ann');
    const [bob, body] = await fixture.packetClient('Bob');
    const watch = (action: () => void) => ann.record(() => (action(), bob.settle()));
    const seen = () => ann.bot.players.Bob!.entity;
    const crouch = () => [seen().metadata[0], seen().metadata[6]];
    await watch(() =>
      bob.write('entity_action', { entityId: 0, actionId: 'start_sneaking', jumpBoost: 0 }),
    );
    expect(crouch()).toEqual([2, 5]);
    await watch(() => bob.write('player_input', { inputs: {} }));
    expect(crouch()).toEqual([0, 0]);
    await watch(() => bob.write('player_input', { inputs: { shift: true } }));
    expect(crouch()).toEqual([2, 5]);
    await watch(() => bob.write('arm_animation', { hand: 0 }));
    expect(ann.all('animation')).toEqual([{ entityId: seen().id, animation: 0 }]);
    body.setSlot(3, 'iron_sword');
    body.setSlot(39, 'iron_helmet');
    await watch(() => bob.write('held_item_slot', { slotId: 3 }));
    expect([0, 5].map((slot) => seen().equipment[slot]?.name)).toEqual([
      'iron_sword',
      'iron_helmet',
    ]);
  });

  it('leave the tab list when unlisted, and are unseen in spectator mode', async () => {
    const fixture = await startJavaFixture();
    const { player } = addBot(fixture.host, 'Aspen');
    const [ann, body] = await fixture.bot('Ann');
    await ann.record(() => {
      player.setListed(false);
      player.setGameMode('spectator');
    });
    expect(ann.last('player_info')).toMatchObject({ data: [{ listed: 0, gamemode: 3 }] });
    expect(ann.canSee(player)).toBe(false);
    await ann.record(() => body.setGameMode('spectator'));
    expect(ann.canSee(player)).toBe(true);
  });
});

it('dropped items are shown until they are picked up', async () => {
  const at = { x: 5.5, y: 65, z: 0.5 };
  const fixture = await startJavaFixture({
    prepare: (host) => host.requireWorld('world').dropItem(at, { type: 'diamond', count: 3 }),
  });
  const [ann] = await fixture.bot('Ann');
  const lying = () =>
    Object.values(ann.bot.entities).flatMap((entity) => entity.getDroppedItem() ?? []);
  expect(lying()).toMatchObject([{ name: 'diamond', count: 3 }]);
  await ann.moveTo(at);
  await until(() => expect([ann.items, lying()]).toEqual([['3 diamond'], []]));
});

it('others see the particles of a broken block, once and just before it goes', async () => {
  const fixture = await startJavaFixture();
  const [ann] = await fixture.packetClient('Ann');
  const [bob, body] = await fixture.packetClient('Bob');
  const location = { x: 1, y: 64, z: 0 };
  await ann.record(() => body.setGameMode('creative'));
  await ann.record(() => {
    bob.write('block_dig', { status: 0, location, face: 1, sequence: 1 });
    return bob.settle();
  });
  expect(ann.all('world_event')).toMatchObject([{ effectId: 2001, location }]);
  expect(ann.names.indexOf('multi_block_change')).toBe(ann.names.indexOf('world_event') + 1);
  expect(bob.names).not.toContain('world_event');
});
