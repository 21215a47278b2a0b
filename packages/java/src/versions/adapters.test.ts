import { signBlock } from '@arenakit/core';
import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { until, type PacketClient } from '@arenakit/test-support/java-clients';
import { parse } from '@arenakit/text';
import minecraftData from 'minecraft-data';
import library from 'minecraft-protocol';
import nbt from 'prismarine-nbt';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { shareJavaFixture, startJavaFixture } from '../java-server.fixture.js';
import { Protocol } from '../wire/protocol.js';

const NOWHERE = { location: { x: 0, y: 0, z: 0 }, face: 0, sequence: 0 };

describe.each(MINECRAFT_VERSIONS)('a client of %s', (version) => {
  const shared = shareJavaFixture();
  const data = minecraftData(version);
  const since = (release: string): boolean => data.version['>='](release);
  let count = 0;

  async function join() {
    const [wire, player] = await shared().packetClient(`Player${++count}`, { version });
    onTestFinished(() => wire.disconnect());
    return { wire, player, entityId: wire.last('login')!.entityId };
  }

  /** Returns the last metadata that a client received, by minecraft-data's names. */
  function lastMetadata(wire: PacketClient) {
    const { metadataKeys } = data.entitiesByName.player;
    const { metadata } = wire.last<{ metadata }>('entity_metadata')!;
    return Object.fromEntries(metadata.map(({ key, value }) => [metadataKeys[key], value]));
  }

  it('sees both sides of a sign, the skin of a head and the patterns of a banner', async () => {
    const fixture = shared();
    const sign = { lines: ['<red>Front'], backLines: ['', '<bold>Back'], backGlowing: true };
    const patterns = ['cross', 'gizmo'].map((pattern) => ({ pattern, color: 'lime' }));
    const blocks = [
      { state: 'oak_sign', data: sign },
      { state: 'player_wall_head', data: { head: { name: 'Not a name', texture: 'e30=' } } },
      { state: 'red_banner', data: { patterns } },
    ];
    const place = (y: number) =>
      blocks.forEach((block, x) => fixture.world.setBlock({ x, y, z: 9 }, block));
    onTestFinished(() => fixture.world.fill({ x: 0, y: 90, z: 9 }, { x: 2, y: 91, z: 9 }, 'air'));
    place(90);
    const { wire } = await join();
    const home = wire.all<{ x; z; blockEntities }>('map_chunk').find(({ x, z }) => !x && !z)!;
    const inChunk = home.blockEntities.filter(({ y }) => y === 90);
    await wire.record(() => place(91));

    for (const sent of [inChunk, wire.all('tile_entity_data')]) {
      const [{ front_text, back_text }, head, banner] = sent.map((one) =>
        nbt.simplify(one.nbtData),
      );
      const read = (line) => (since('1.21.5') ? line : JSON.parse(line));
      expect(read(front_text.messages[0])).toEqual({ text: 'Front', color: 'red' });
      expect(read(back_text.messages[1])).toEqual({
        text: 'Back',
        bold: since('1.21.5') ? 1 : true,
      });
      expect([front_text.has_glowing_text, back_text.has_glowing_text]).toEqual([0, 1]);
      expect(head).toEqual({ profile: { properties: [{ name: 'textures', value: 'e30=' }] } });
      expect(banner).toEqual({ patterns: [{ pattern: 'minecraft:cross', color: 'lime' }] });
    }
  });

  it('sees each block or its substitute, in every width of palette, with true fluid counts', async () => {
    const fixture = await startJavaFixture();
    const { world } = fixture;
    const kinds = data.blocksArray.filter(({ name }) => !/air$|sign$|banner$/.test(name));
    const blocks = [
      [0, 20],
      [16, 200],
      [32, 600],
    ].flatMap(([y, length]) =>
      kinds.slice(-length).map(({ name }, i) => {
        const at = { x: -1 - (i & 15), y: y + (i >> 8), z: (i >> 4) & 15 };
        world.setBlock(at, name);
        return { at, name };
      }),
    );
    world.fill({ x: 0, y: 0, z: 0 }, { x: 15, y: 15, z: 15 }, 'water');
    const wet = ['lava', 'kelp', 'oak_slab[waterlogged=true]', 'brain_coral'];
    [...wet, 'oak_slab', 'copper_bars'].forEach((state, x) =>
      world.setBlock({ x, y: 16, z: 0 }, state),
    );
    const [ann] = await fixture.bot('Ann', { version });
    expect(blocks.map(({ at }) => ann.blockAt(at).name)).toEqual(blocks.map(({ name }) => name));
    expect(ann.blockAt({ x: 5, y: 16, z: 0 }).name).toBe(
      since('1.21.9') ? 'copper_bars' : 'iron_bars',
    );

    const { chunkData } = ann
      .all<{ x; z; chunkData: Buffer }>('map_chunk')
      .find(({ x, z }) => x === 0 && z === 0)!;
    const column = ann.bot.world.getColumn(0, 0);
    expect(column.dump()).toHaveLength(chunkData.length);
    if (since('26.1')) {
      expect(column.sections.slice(3, 7).map(({ fluidCount }) => fluidCount)).toEqual([
        0,
        4096,
        wet.length,
        0,
      ]);
    }
  });

  it("reads a sign's lines in its own format", async () => {
    const { wire } = await join();
    await wire.record(() =>
      shared().world.setBlock({ x: 5, y: 65, z: 5 }, signBlock('oak_sign', [parse('<red>Hi')])),
    );
    const [line] = nbt.simplify(wire.last('tile_entity_data')!.nbtData).front_text.messages;
    expect(since('1.21.5') ? line : JSON.parse(line)).toEqual({ text: 'Hi', color: 'red' });
  });

  it('stands at noon', async () => {
    const { wire } = await join();
    expect(wire.last('update_time')).toMatchObject(
      since('26.1')
        ? { clockUpdates: [{ id: 0, totalTicks: 6000, rate: 0 }] }
        : { time: [0, 6000], tickDayTime: false },
    );
  });

  it('is pushed at the right speed', async () => {
    const { wire, player } = await join();
    await wire.record(() => player.push({ x: 0.5, y: 9, z: -1.25 }));
    const unit = since('1.21.9') ? 1 : 8000;
    const { x, y, z } = wire.last<{ velocity }>('entity_velocity')!.velocity;
    expect([x / unit, y / unit, z / unit]).toEqual(
      [0.5, 3.9, -1.25].map((speed) => expect.closeTo(speed, 3)),
    );
  });

  it('is seen to sneak and to sprint, and neither ends the other', async () => {
    const { wire: bob } = await join();
    const { wire, player, entityId } = await join();
    const send = (name: string, fields: object) =>
      bob.record(() => wire.record(() => wire.write(name, fields)));
    await send('player_input', { inputs: { shift: true } });
    await send('entity_action', { entityId, actionId: 'start_sprinting', jumpBoost: 0 });
    expect(lastMetadata(bob)).toMatchObject({
      shared_flags: 2 | 8,
      pose: 5,
      health: 20,
      player_mode_customisation: 0x7f,
    });
    expect(player.sneaking).toBe(true);
  });

  it('sees names in colour', async () => {
    const [ann, player] = await shared().bot('Ann', { version });
    onTestFinished(() => ann.disconnect());
    await ann.record(() =>
      ['Ann', 'Bob', 'Cy'].forEach((name) => player.display.setNameColor(name, 'red')),
    );
    await ann.record(() => player.display.setNameColor('Bob', undefined));
    expect(ann.bot.teams.red).toMatchObject({ color: 'red', members: ['Ann', 'Cy'] });
  });

  it('does not attack with a right click', async () => {
    const { player: bob, entityId: target } = await join();
    const { wire } = await join();
    const click = { target, mouse: 0, hand: 1, location: { x: 0, y: 1, z: 0 }, sneaking: false };
    await wire.record(() => wire.write('use_entity', click));
    expect(bob.health).toBe(20);
  });

  it.runIf(since('1.21.11'))(
    'stabs with a spear only whom it faces, and not through a wall',
    async () => {
      const { player: bob } = await join();
      const { wire, player } = await join();
      const wall = { x: 0, y: 66, z: 2 };
      const stab = async (yaw: number): Promise<number> => {
        await wire.record(() => player.teleport({ x: 0.5, y: 65, z: 0.5, yaw, pitch: 0 }));
        await wire.record(() => wire.write('block_dig', { status: 7, ...NOWHERE }));
        return bob.health;
      };
      bob.teleport({ x: 0.5, y: 65, z: 4.5 });
      expect(await stab(0)).toBe(20);
      player.give('iron_spear');
      expect(await stab(90)).toBe(20);
      shared().world.setBlock(wall, 'stone');
      expect(await stab(0)).toBe(20);
      shared().world.setBlock(wall, 'air');
      expect(await stab(0)).toBeLessThan(20);
    },
  );

  it.each([
    { type: 'stone', count: 5 },
    { type: 'copper_spear' },
    { type: 'chain', count: 2 },
    { type: 'iron_chain', count: 2 },
    {
      type: 'leather_boots',
      name: 'arenakit:0123456789abcdef',
      color: '#ff0000',
      hidden: ['color'],
      data: { level: 3 },
    },
  ])('loses nothing when it moves %j in creative mode', async (item) => {
    const { wire, player } = await join();
    player.setGameMode('creative');
    await wire.record(() => player.setSlot(0, item));
    const before = player.heldItem;
    const sent = wire.last<{ item }>('set_slot')!.item;
    // From 1.21.5 on, a client puts a length in front of each component's data.
    const { proto } = library.createSerializer({ state: 'play', version, isServer: true });
    const components = sent.components.map((component) =>
      since('1.21.5')
        ? { ...component, data: proto.createPacketBuffer('SlotComponent', component).subarray(1) }
        : component,
    );
    await wire.record(() => {
      wire.write('set_creative_slot', { slot: 36, item: { itemCount: 0 } });
      wire.write('set_creative_slot', { slot: 9, item: { ...sent, components } });
    });
    expect([player.heldItem, player.inventory[9]]).toEqual([null, before]);
  });
});

it('encodes a chunk or a broadcast once for each version, not for each player', async () => {
  const fixture = await startJavaFixture();
  const encode = vi.spyOn(Protocol.prototype, 'encode');
  const versionsThatEncoded = (name: string, matches: (fields) => boolean = () => true): string[] =>
    encode.mock.calls
      .flatMap(([, called, fields], i) =>
        called === name && matches(fields) ? [encode.mock.contexts[i].version] : [],
      )
      .sort();
  const wires: PacketClient[] = [];
  for (const [i, version] of [...MINECRAFT_VERSIONS, ...MINECRAFT_VERSIONS].entries()) {
    wires.push((await fixture.packetClient(`Player${i}`, { version }))[0]);
  }
  const once = [...MINECRAFT_VERSIONS].sort();
  expect(versionsThatEncoded('map_chunk', ({ x, z }) => x === 0 && z === 0)).toEqual(once);

  encode.mockClear();
  const text = parse('Hello');
  const { players } = fixture.host;
  for (const player of players) {
    player.sendMessage(text);
    player.display.showTitle({ title: text });
    player.display.showActionBar(text);
  }
  fixture.world.setBlock({ x: 1, y: 65, z: 1 }, 'dirt');
  fixture.world.dropItem({ x: 9, y: 65, z: 9 }, 'apple');
  players[0].give('stick');
  players[0].teleport({ x: 2, y: 65, z: 2 });
  players[0].setGameMode('adventure');
  await until(() =>
    expect(wires.filter(({ names }) => names.includes('sync_entity_position'))).toHaveLength(
      wires.length - 1,
    ),
  );
  for (const name of [
    'system_chat',
    'set_title_text',
    'action_bar',
    'multi_block_change',
    'spawn_entity',
    'entity_equipment',
    'sync_entity_position',
    'player_info',
  ]) {
    expect(versionsThatEncoded(name), name).toEqual(once);
  }
});
