import { signBlock, signLines, type Position } from '@arenakit/core';
import { literal, toPlain } from '@arenakit/text';
import { describe, expect, it } from 'vitest';
import { until, type PacketClient } from '@arenakit/test-support/java-clients';
import { startJavaFixture } from '../java-server.fixture.js';

const NEAR = { x: 2, y: 65, z: 0 };
const FAR = { x: 7, y: 65, z: 0 };
const START = 0;
const ABANDON = 1;
const FINISH = 2;
const DROP_ONE = 4;
const SWAP = 6;

const under = (at: Position): Position => ({ ...at, y: at.y - 1 });
const dig = (wire: PacketClient, status: number, location: Position, sequence = 1): void =>
  wire.write('block_dig', { status, location, face: 1, sequence });
const useItem = (wire: PacketClient, hand = 0): void =>
  wire.write('use_item', { hand, sequence: 9, rotation: { x: 0, y: 0 } });
function useBlock(wire: PacketClient, location: Position, hand = 0): void {
  const cursor = {
    cursorX: 0.5,
    cursorY: 1,
    cursorZ: 0.5,
    insideBlock: false,
    worldBorderHit: false,
  };
  wire.write('block_place', { hand, location, direction: 1, ...cursor, sequence: 8 });
}

describe('digging', () => {
  it("works at mineflayer's own pace", async () => {
    const fixture = await startJavaFixture();
    fixture.world.setBlock(NEAR, 'stone');
    const [ann, body] = await fixture.bot('Ann');
    body.give('golden_pickaxe');
    await ann.breakBlock(NEAR);
    await until(() => expect(fixture.world.getBlock(NEAR).state).toBe('minecraft:air'));
  });

  it('makes a client that claims to be done wait for the time', async () => {
    const fixture = await startJavaFixture();
    fixture.world.setBlock(NEAR, 'dirt');
    const [wire] = await fixture.packetClient('Ann');
    const started = performance.now();
    for (const status of [START, FINISH]) dig(wire, status, NEAR);
    await until(() => expect(fixture.world.getBlock(NEAR).state).toBe('minecraft:air'));
    expect(performance.now() - started).toBeGreaterThanOrEqual(750 * 0.7);
  });

  it('breaks nothing unstarted, abandoned, unbreakable or out of reach', async () => {
    const fixture = await startJavaFixture({ limits: { digTimeFraction: 1e-9 } });
    const bedrock = { ...NEAR, z: 1 };
    for (const [at, block] of [
      [NEAR, 'dirt'],
      [FAR, 'dirt'],
      [bedrock, 'bedrock'],
    ] as const)
      fixture.world.setBlock(at, block);
    const [wire] = await fixture.packetClient('Ann');
    await wire.record(() => {
      for (const status of [FINISH, START, ABANDON, FINISH]) dig(wire, status, NEAR);
      for (const at of [FAR, bedrock]) for (const status of [START, FINISH]) dig(wire, status, at);
    });
    expect(wire.names).not.toContain('multi_block_change');
    await wire.record(() => [START, FINISH].forEach((status) => dig(wire, status, NEAR)));
    expect(fixture.world.getBlock(NEAR).state).toBe('minecraft:air');
  });

  it("is acknowledged when refused, between the block and a sign's text", async () => {
    const fixture = await startJavaFixture();
    const at = { x: 11, y: 65, z: 0 };
    fixture.world.setBlock(at, signBlock('minecraft:oak_sign', [literal('kept')]));
    const { round } = await fixture.arena({ gameMode: 'creative' });
    const [wire, ann] = await fixture.packetClient('Ann');
    await round.addPlayer(ann);
    await wire.record(() => dig(wire, START, at, 42));
    expect(wire.packets.filter(({ name }) => !name.includes('chunk')).slice(0, 3)).toMatchObject([
      { name: 'block_change', data: { location: at, type: 4358 } },
      { name: 'acknowledge_player_digging', data: { sequenceId: 42 } },
      { name: 'tile_entity_data', data: { location: at, action: 7 } },
    ]);
  });
});

describe('placing', () => {
  it('costs an item from the hand that is used, and is acknowledged', async () => {
    const fixture = await startJavaFixture();
    const [wire, ann] = await fixture.packetClient('Ann');
    ann.setSlot(40, { type: 'dirt', count: 2 });
    await wire.record(() => useBlock(wire, under(NEAR), 1));
    expect([fixture.world.getBlock(NEAR).state, ann.inventory[40]?.count]).toEqual([
      'minecraft:dirt',
      1,
    ]);
    expect(wire.last('acknowledge_player_digging')).toEqual({ sequenceId: 8 });
  });

  it('is refused out of reach, inside a player and above the world, and undone', async () => {
    const fixture = await startJavaFixture();
    const top = { x: 2, y: 319, z: 0 };
    fixture.world.setBlock(top, 'stone');
    const [wire, ann] = await fixture.packetClient('Ann');
    ann.give('dirt');
    await wire.record(() =>
      [under(FAR), { x: 0, y: 64, z: 0 }].forEach((at) => useBlock(wire, at)),
    );
    expect(wire.names).toEqual(
      expect.arrayContaining(['window_items', 'acknowledge_player_digging']),
    );
    ann.teleport({ x: 0.5, y: 319, z: 0.5 });
    await wire.record(() => useBlock(wire, top));
    expect(ann.heldItem?.count).toBe(1);
  });

  it('puts a sign on a wall, and takes its text once, as plain text', async () => {
    const fixture = await startJavaFixture();
    const at = { ...NEAR, x: 1 };
    fixture.world.setBlock(NEAR, 'stone');
    const [ann, body] = await fixture.bot('Ann');
    body.give('oak_sign');
    await ann.clickBlock(NEAR, { x: -1, y: 0, z: 0 });
    expect(ann.names.lastIndexOf('open_sign_entity')).toBeGreaterThan(
      ann.names.lastIndexOf('block_change'),
    );
    for (const text of ['<red>first', 'second'])
      await ann.record(() => ann.bot.updateSign(ann.blockAt(at), text));
    expect(fixture.world.getBlock(at).state).toContain('oak_wall_sign[facing=west');
    expect(toPlain(signLines(fixture.world.getBlock(at))[0]!)).toBe('<red>first');
    expect(ann.signAt(at)[0]).toBe('<red>first');
  });

  it('gives way to a door, which opens', async () => {
    const fixture = await startJavaFixture();
    fixture.world.setBlock(NEAR, 'oak_door');
    const [wire, ann] = await fixture.packetClient('Ann');
    ann.give('dirt');
    await wire.record(() => useBlock(wire, NEAR));
    expect([fixture.world.getBlock(NEAR).state, ann.heldItem?.count]).toEqual([
      'minecraft:oak_door[open=true]',
      1,
    ]);
  });
});

describe('the buttons and keys', () => {
  it('tell the engine of each press once', async () => {
    const fixture = await startJavaFixture();
    const { mg } = await fixture.arena();
    const clicks: string[] = [];
    mg.on('server:interact', ({ button, block }) => clicks.push(`${button} ${block?.state}`));
    const [wire] = await fixture.packetClient('Ann');
    await wire.record(() => wire.write('arm_animation', { hand: 0 }));
    await wire.record(() => {
      for (const hand of [0, 1]) {
        useBlock(wire, under(NEAR), hand);
        useItem(wire, hand);
      }
      wire.write('arm_animation', { hand: 0 });
    });
    await wire.record(() => useItem(wire));
    expect(clicks).toEqual(['left undefined', 'right minecraft:stone', 'right undefined']);
    expect(wire.last('acknowledge_player_digging')).toEqual({ sequenceId: 9 });
  });

  it('swap, drop one, put on armour and eat', async () => {
    const fixture = await startJavaFixture();
    const [wire, ann] = await fixture.packetClient('Ann');
    ann.setSlot(0, 'iron_boots');
    ann.setSlot(40, { type: 'bread', count: 3 });
    ann.setFood(10);
    await wire.record(() => {
      useItem(wire);
      for (const status of [SWAP, DROP_ONE]) dig(wire, status, NEAR);
    });
    expect([0, 36, 40].map((slot) => ann.inventory[slot]?.count)).toEqual([2, 1, undefined]);
    expect(fixture.world.items.all).toMatchObject([{ item: { count: 1 } }]);
    await wire.record(() => ann.teleport({ x: 9.5, y: 65, z: 0.5 }));
    useItem(wire);
    await until(() => expect(wire.last('update_health')).toMatchObject({ food: 15 }));
    expect([ann.heldItem?.count, wire.last('entity_status')?.entityStatus]).toEqual([1, 9]);
  });
});
