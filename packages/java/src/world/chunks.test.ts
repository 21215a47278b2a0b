import { signBlock } from '@arenakit/core';
import { literal, parse } from '@arenakit/text';
import minecraftData from 'minecraft-data';
import { describe, expect, it } from 'vitest';
import { until, type PacketClient } from '@arenakit/test-support/java-clients';
import { startJavaFixture } from '../java-server.fixture.js';

interface Chunk {
  x: number;
  z: number;
  skyLight: number[][];
  blockEntities: { x: number; y: number; z: number; type: number; nbtData: unknown }[];
}

const AREA = 7 * 7;
const loaded = (wire: PacketClient, chunks = AREA) =>
  until(() => expect(wire.all('map_chunk')).toHaveLength(chunks));
const homeChunk = (wire: PacketClient): Chunk =>
  wire.all<Chunk>('map_chunk').find(({ x, z }) => x === 0 && z === 0)!;

describe('chunks', () => {
  it('come nearest first, in batches, with a spare ring and full daylight', async () => {
    const [wire] = await (await startJavaFixture()).packetClient('Ann');
    await loaded(wire);
    await wire.settle();
    const chunks = wire.all<Chunk>('map_chunk');
    expect(chunks[0]).toMatchObject({ x: 0, z: 0, heightmaps: { type: 'compound', value: {} } });
    expect(chunks.at(-1)).toSatisfy(({ x, z }: Chunk) => Math.abs(x * z) === 9);
    expect(wire.all('chunk_batch_finished').map(({ batchSize }) => batchSize)).toEqual([
      16, 16, 16, 1,
    ]);
    expect(wire.all('chunk_batch_start')).toHaveLength(4);
    expect(
      chunks[0]!.skyLight.map((light) => light.filter((byte) => byte === 0xff).length),
    ).toEqual(Array(26).fill(2048));
    expect(chunks[0]).toMatchObject({ skyLightMask: [[0, 2 ** 26 - 1]], blockLight: [] });
  });

  it('are in full daylight for mineflayer', async () => {
    const [ann] = await (await startJavaFixture()).bot('Ann', { readsLight: true });
    const skyLight = [-64, 65, 319].map((y) => ann.blockAt({ x: 3, y, z: 3 }).skyLight);
    expect(skyLight).toEqual([15, 15, 15]);
    expect(ann.errors).toEqual([]);
  });

  it('follow a player across a border, after the view position', async () => {
    const [wire] = await (await startJavaFixture()).packetClient('Ann');
    await loaded(wire);
    await wire.record(() => wire.write('position', { x: -0.5, y: 65, z: 0.5, flags: {} }));
    expect(wire.packets[0]).toMatchObject({
      name: 'update_view_position',
      data: { chunkX: -1, chunkZ: 0 },
    });
    expect(wire.all('unload_chunk').map(({ chunkX }) => chunkX)).toEqual(Array(7).fill(3));
    expect(wire.all('map_chunk').map(({ x }) => x)).toEqual(Array(7).fill(-4));
  });

  it('carry every width of palette, from the bottom of the world to its top', async () => {
    const fixture = await startJavaFixture();
    const kinds = minecraftData('1.21.4').blocksArray.filter(({ name }) => !name.endsWith('air'));
    const blocks = [
      [-64, 2],
      [0, 20],
      [16, 100],
      [32, 250],
      [304, 600],
    ].flatMap(([y = 0, count]) =>
      kinds.slice(0, count).map(({ name, defaultState }, i) => {
        const at = { x: -1 - (i & 15), y: y + 15 - (i >> 8), z: (i >> 4) & 15 };
        fixture.world.setBlock(at, name);
        return { at, defaultState };
      }),
    );
    fixture.world.fill({ x: 0, y: 0, z: 0 }, { x: 15, y: 15, z: 15 }, 'dirt');
    const [ann] = await fixture.bot('Ann');
    expect(blocks.map(({ at }) => ann.blockAt(at).stateId)).toEqual(
      blocks.map((b) => b.defaultState),
    );
    expect(ann.blockAt({ x: 7, y: 7, z: 7 }).name).toBe('dirt');
  });

  it('fill in missing properties, and show a placeholder with one warning', async () => {
    const fixture = await startJavaFixture();
    const at = (x: number) => ({ x, y: 66, z: 3 });
    fixture.world.setBlock(at(0), 'oak_stairs[half=top,facing=sideways,colour=red]');
    fixture.world.setBlock(at(1), 'candle[lit=true,candles=3]');
    fixture.world.setBlock(at(2), 'mod:gizmo[on=true]');
    const [ann] = await fixture.bot('Ann');
    await ann.record(() => {
      fixture.world.setBlock(at(3), 'mod:gizmo');
      fixture.world.setBlock({ x: 0, y: 400, z: 0 }, 'stone');
    });
    expect(ann.blockAt(at(0)).getProperties()).toMatchObject({ half: 'top', facing: 'north' });
    expect(ann.blockAt(at(1)).getProperties()).toEqual({
      candles: '3',
      lit: true,
      waterlogged: false,
    });
    expect([2, 3].map((x) => ann.blockAt(at(x)).name)).toEqual(
      Array(2).fill('magenta_glazed_terracotta'),
    );
    expect(ann.all('multi_block_change')).toHaveLength(1);
    expect(fixture.log.filter(({ level }) => level === 'warn')).toMatchObject([
      { source: 'headless', message: expect.stringContaining('cannot be "sideways"') },
      { source: 'headless', message: expect.stringContaining('no property "colour"') },
      { source: 'headless', message: expect.stringContaining('"mod:gizmo"') },
      { source: 'java', message: expect.stringContaining('"mod:gizmo"') },
    ]);
  });

  it("carry signs' text and chests, but not what is in a chest", async () => {
    const fixture = await startJavaFixture();
    const lines = [parse('<red>Hi'), literal('§k 😀')];
    fixture.world.setBlock({ x: 1, y: 65, z: 2 }, signBlock('minecraft:oak_wall_sign', lines));
    fixture.world.setBlock({ x: 2, y: 65, z: 2 }, 'oak_hanging_sign');
    fixture.world.setBlock({ x: 3, y: 65, z: 2 }, { state: 'chest', data: { items: ['diamond'] } });
    const [wire] = await fixture.packetClient('Ann');
    const [sign, hanging, chest] = homeChunk(wire).blockEntities;
    const side = (messages: string[]) => ({
      value: {
        color: { value: 'black' },
        has_glowing_text: { type: 'byte', value: 0 },
        messages: { value: { type: 'string', value: messages } },
      },
    });
    const front = [
      '{"text":"Hi","color":"red"}',
      '{"text":"?k \ufffd"}',
      '{"text":""}',
      '{"text":""}',
    ];
    expect(sign).toMatchObject({ x: 1, y: 65, z: 2, type: 7 });
    expect(sign?.nbtData).toMatchObject({
      value: {
        is_waxed: { value: 0 },
        front_text: side(front),
        back_text: side(Array(4).fill('""')),
      },
    });
    expect([hanging?.type, chest?.type]).toEqual([8, 1]);
    expect(chest?.nbtData).toEqual({ type: 'compound', value: {} });
  });
});

describe('changed blocks', () => {
  it('go out as one packet for each section, or as the whole chunk when most of it changed', async () => {
    const fixture = await startJavaFixture();
    const [ann] = await fixture.bot('Ann');
    await loaded(ann);
    await ann.record(() =>
      fixture.world.fill({ x: -16, y: 0, z: 0 }, { x: 15, y: 31, z: 15 }, 'dirt'),
    );
    expect(
      ann.all<{ records: number[] }>('multi_block_change').map(({ records }) => records.length),
    ).toEqual(Array(4).fill(4096));
    await ann.record(() =>
      fixture.world.fill({ x: 0, y: -40, z: 0 }, { x: 15, y: 31, z: 15 }, 'sand'),
    );
    expect(ann.names).toEqual(['map_chunk', 'ping_response']);
    expect([-3, 3].map((x) => ann.blockAt({ x, y: 17, z: 9 }).name)).toEqual(['dirt', 'sand']);
  });

  it('are seen again as they were after a rollback, signs too', async () => {
    const fixture = await startJavaFixture();
    const at = { x: 11, y: 65, z: 1 };
    fixture.world.setBlock(at, signBlock('minecraft:oak_sign', [literal('kept')]));
    const { round } = await fixture.arena();
    const [ann, body] = await fixture.bot('Ann');
    await round.addPlayer(body);
    await ann.record(() => fixture.world.fill(at, { x: 12, y: 64, z: 2 }, 'air'));
    expect(ann.blockAt(at).name).toBe('air');
    round.end();
    await until(() => expect(ann.signAt(at)[0]).toBe('kept'));
    expect(ann.blockAt({ x: 12, y: 64, z: 2 }).name).toBe('stone');
  });
});

it('a change of world takes the old one away, and then enters the new', async () => {
  const fixture = await startJavaFixture();
  fixture.host.createWorld('Höhle').setBlock({ x: 0, y: 9, z: 0 }, 'gold_block');
  const [ann, body] = await fixture.bot('Ann');
  const [bob] = await fixture.packetClient('Bob');
  await loaded(ann);
  await ann.record(() => body.teleport({ world: 'Höhle', x: 0.5, y: 10, z: 0.5 }));
  expect([...new Set(ann.names)].slice(0, 8)).toEqual([
    'entity_destroy',
    'unload_chunk',
    'respawn',
    'abilities',
    'update_time',
    'game_state_change',
    'position',
    'update_view_position',
  ]);
  expect(ann.all('unload_chunk')).toHaveLength(AREA);
  expect(ann.last('game_state_change')).toMatchObject({ reason: 'level_chunks_load_start' });
  expect(ann.last('respawn')).toMatchObject({
    worldState: { name: expect.stringMatching(/^arenakit:[0-9a-f-]+$/) },
  });
  expect(ann.names).toEqual(
    expect.arrayContaining(['window_items', 'held_item_slot', 'update_health']),
  );
  expect([9, 64].map((y) => ann.blockAt({ x: 0, y, z: 0 }).name)).toEqual(['gold_block', 'air']);
  expect(ann.canSee({ name: 'Bob' })).toBe(false);
  await until(() => expect(bob.names).toContain('entity_destroy'));
});
