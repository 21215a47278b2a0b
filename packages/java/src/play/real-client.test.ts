// These tests cover behaviour that Mojang's client has and mineflayer lacks, so they read packets.
import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { until, type PacketClient } from '@arenakit/test-support/java-clients';
import { customItems, item } from 'arenakit/ui';
import minecraftData from 'minecraft-data';
import { describe, expect, it, onTestFinished } from 'vitest';
import { pickedItem } from '../content/picked-item.js';
import { shareJavaFixture, startJavaFixture } from '../java-server.fixture.js';

const START_SPRINTING = 'start_sprinting';
const STOP_SPRINTING = 'stop_sprinting';
const START_GLIDING = 'start_fall_flying';
const STONE = { x: 1, y: 64, z: 1 };

let count = 0;

/** Returns the last value that a client received for one key of an entity's metadata. */
function metadata(wire: PacketClient, entityId: unknown, key: number) {
  return wire
    .all<{ entityId; metadata }>('entity_metadata')
    .filter((packet) => packet.entityId === entityId)
    .flatMap((packet) => packet.metadata)
    .findLast((entry) => entry.key === key)?.value;
}

describe.each(MINECRAFT_VERSIONS)('in %s', (version) => {
  const shared = shareJavaFixture();
  const MAIN_HAND =
    minecraftData(version).entitiesByName.player.metadataKeys.indexOf('player_main_hand');
  // The library has names for the hands from 1.21.11 on.
  const [LEFT, RIGHT] = version === '1.21.4' ? [0, 1] : ['left', 'right'];

  async function join(fixture = shared()) {
    const [wire, player] = await fixture.packetClient(`Player${++count}`, { version });
    onTestFinished(() => wire.disconnect());
    const entityId = wire.last('login')!.entityId;
    return {
      wire,
      player,
      entityId,
      act: (actionId: string) => wire.write('entity_action', { entityId, actionId, jumpBoost: 0 }),
      step: (y: number, onGround: boolean) =>
        wire.write('position', { x: 0.5, y, z: 0.5, flags: { onGround } }),
      pick: (position = STONE) =>
        wire.record(() => wire.write('pick_item_from_block', { position, includeData: false })),
    };
  }

  describe('a glide', () => {
    const GLIDING = -128;

    async function inTheAir() {
      const ann = await join();
      await ann.wire.record(() => {
        ann.player.setSlot(38, 'elytra');
        ann.player.teleport({ x: 0.5, y: 74, z: 0.5 });
      });
      await ann.wire.record(() => ann.step(73, false));
      return ann;
    }

    it('is shown to the glider and to others, and ends on landing without damage', async () => {
      const { wire: bob } = await join();
      const { wire, player, entityId, act, step } = await inTheAir();
      const shown = () => [
        metadata(wire, entityId, 0),
        metadata(bob, entityId, 0),
        metadata(bob, entityId, 6),
      ];
      await bob.record(() => wire.record(() => act(START_GLIDING)));
      expect(shown()).toEqual([GLIDING, GLIDING, 1]);
      await bob.record(() => wire.record(() => step(65, true)));
      expect([...shown(), player.health]).toEqual([0, 0, 0, 20]);
    });

    it.each([
      ['the glider comes off', (player) => player.setSlot(38, null)],
      ['the player flies', (player) => player.setGameMode('spectator')],
      ['the player levitates', (player) => player.addEffect('levitation', { seconds: 5 })],
    ])('ends when %s', async (_, change) => {
      const { wire, player, entityId, act } = await inTheAir();
      await wire.record(() => act(START_GLIDING));
      await wire.record(() => change(player));
      expect(metadata(wire, entityId, 0)).toBeGreaterThanOrEqual(0);
    });

    it('is ended for the client if it is refused, or lasts less than a tick', async () => {
      const { wire, player, entityId, act, step } = await inTheAir();
      await wire.record(() => {
        act(START_GLIDING);
        step(72, true);
      });
      expect(metadata(wire, entityId, 0)).toBe(0);
      await wire.record(() => player.setSlot(38, null));
      await wire.record(() => act(START_GLIDING));
      expect(metadata(wire, entityId, 0)).toBe(0);
    });
  });

  describe('a client', () => {
    it('keeps the bonus for sprinting when it gets Speed, until it stops', async () => {
      const { wire, player, act } = await join();
      const speed = () => wire.last<{ properties }>('entity_update_attributes')?.properties[0];
      await wire.record(() => act(START_SPRINTING));
      await wire.record(() => player.addEffect('speed', { seconds: 30 }));
      expect(speed()).toMatchObject({
        value: expect.closeTo(0.12),
        modifiers: [{ uuid: 'minecraft:sprinting', amount: 0.3, operation: 2 }],
      });
      await wire.record(() => act(STOP_SPRINTING));
      expect(speed()).toMatchObject({ value: expect.closeTo(0.12), modifiers: [] });
    });

    it('is told its main hand, and so are others', async () => {
      const { wire: bob } = await join();
      const { wire, entityId } = await join();
      expect(metadata(wire, entityId, MAIN_HAND)).toBe(RIGHT);
      const settings = { locale: 'en_us', viewDistance: 2, chatFlags: 0, skinParts: 0x7f };
      const leftHanded = { ...settings, mainHand: 0, particleStatus: 'all' };
      await bob.record(() => wire.record(() => wire.write('settings', leftHanded)));
      expect([metadata(wire, entityId, MAIN_HAND), metadata(bob, entityId, MAIN_HAND)]).toEqual([
        LEFT,
        LEFT,
      ]);
    });

    it('has saturation, so that its hunger bar is still', async () => {
      const { wire } = await join();
      expect(wire.last('update_health')!.foodSaturation).toBeGreaterThan(0);
    });

    it('is sent no hash or address of a pack that would disconnect it', async () => {
      const { wire, player } = await join();
      const url = 'https://example.com/pack.zip';
      await wire.record(() => {
        player.display.offerResourcePack({ url, sha1: 'a'.repeat(64) });
        player.display.offerResourcePack({ url: url + 'p'.repeat(40_000) });
      });
      expect(wire.all('add_resource_pack')).toMatchObject([{ url, hash: '' }]);
      expect(shared().log.filter(({ level }) => level === 'warn')).toMatchObject([
        { message: expect.stringContaining('40 hexadecimal digits') },
        { message: expect.stringContaining('not offered') },
      ]);
    });
  });

  describe('pasted text', () => {
    it('loses its tabs and line breaks on a sign', async () => {
      const { wire, player } = await join();
      const location = { x: 2, y: 65, z: 2 };
      player.give('oak_sign');
      const cursor = { cursorX: 0.5, cursorY: 1, cursorZ: 0.5, sequence: 1 };
      const floor = { ...location, y: 64 };
      await wire.record(() =>
        wire.write('block_place', { hand: 0, location: floor, direction: 1, ...cursor }),
      );
      const lines = { text1: 'a\tb', text2: 'c\r\nd', text3: 'e\x7f§', text4: '\x85é' };
      await wire.record(() => wire.write('update_sign', { location, isFrontText: true, ...lines }));
      expect(player.online).toBe(true);
      expect(JSON.stringify(shared().world.getBlock(location).data)).toMatch(
        /"ab".*"cd".*"e".*"\x85é"/,
      );
    });

    it('may have U+0080 to U+009F in chat, but no section sign', async () => {
      const { wire } = await join();
      const unsigned = { timestamp: 0n, salt: 0n, offset: 0, acknowledged: Buffer.alloc(3) };
      wire.write('chat_message', { message: 'a\x80b\x9fc', ...unsigned });
      await until(() => expect(JSON.stringify(wire.all('system_chat'))).toContain('a\x80b\x9fc'));
      wire.write('chat_message', { message: '§kx', ...unsigned });
      expect(await wire.ended).toContain('section sign');
    });
  });

  describe('a middle click on a block', () => {
    const types = (player, ...slots: number[]) =>
      slots.map((slot) => player.inventory[slot]?.type.replace('minecraft:', ''));

    it('selects the slot of the hotbar that has the item', async () => {
      const { wire, player, pick } = await join();
      player.setSlot(4, 'stone');
      await pick();
      expect(wire.all('held_item_slot')).toEqual([{ slot: 4 }]);
    });

    it('brings the item from the backpack to an empty slot, or swaps it in', async () => {
      const { wire, player, pick } = await join();
      player.setSlot(0, 'dirt');
      player.setSlot(20, { type: 'stone', count: 7 });
      await pick();
      expect([player.heldSlot, player.heldItem?.count, ...types(player, 0, 20)]).toEqual([
        1,
        7,
        'dirt',
        undefined,
      ]);
      expect(wire.all('set_slot')).toContainEqual(expect.objectContaining({ slot: 37 }));
      for (let slot = 0; slot < 9; slot++) player.setSlot(slot, 'dirt');
      player.setSlot(20, 'stone');
      await pick();
      expect(types(player, 1, 20)).toEqual(['stone', 'dirt']);
    });

    it('creates the item only in creative mode, and keeps the item that it replaces', async () => {
      const { player, pick } = await join();
      for (let slot = 0; slot < 9; slot++) player.setSlot(slot, 'dirt');
      await pick();
      expect(types(player, 0, 9)).toEqual(['dirt', undefined]);
      player.setGameMode('creative');
      await pick();
      expect(types(player, 0, 9)).toEqual(['stone', 'dirt']);
    });

    it('never overwrites an item that has traits', async () => {
      const { player, pick } = await join();
      player.setGameMode('creative');
      for (let slot = 0; slot < 36; slot++) player.setSlot(slot, item('stone').name('Gem').build());
      const before = player.inventory;
      await pick();
      expect(player.inventory).toEqual(before);
    });

    it('does nothing for air, out of reach, as a spectator, or before a teleport is confirmed', async () => {
      const { wire, player, pick } = await join();
      player.setSlot(4, 'stone');
      player.setGameMode('creative');
      await pick({ x: 1, y: 67, z: 1 });
      await pick({ x: 12, y: 64, z: 1 });
      player.setGameMode('spectator');
      await pick();
      player.setGameMode('creative');
      wire.client.removeAllListeners('position');
      await wire.record(() => player.teleport({ x: 0.5, y: 65, z: 0.5 }));
      await pick();
      expect([player.heldSlot, player.inventory.filter(Boolean).length]).toEqual([0, 1]);
    });

    it("obeys an item's hooks, and an open menu", async () => {
      const fixture = await startJavaFixture();
      const { mg } = await fixture.arena();
      const { wire, player, pick } = await join(fixture);
      const onInventoryHotbar = (event) => event.cancel();
      const locked = mg
        .use(customItems)
        .define('locked', { item: 'wooden_axe', onInventoryHotbar });
      for (let slot = 0; slot < 9; slot++) locked.give(player);
      player.setGameMode('creative');
      await pick();
      player.setSlot(20, 'stone');
      await pick();
      expect(types(player, 0, 9, 20)).toEqual(['wooden_axe', undefined, 'stone']);

      player.setSlot(0, null);
      await wire.record(() => wire.write('chat_command', { command: 'test menu' }));
      await pick();
      expect([player.display.menu?.slots.length, ...types(player, 0)]).toEqual([9, undefined]);
    });

    it('takes no item out of a round', async () => {
      const fixture = await startJavaFixture();
      const { round } = await fixture.arena();
      const { wire, player, pick } = await join(fixture);
      await wire.record(() => round.addPlayer(player));
      player.setGameMode('creative');
      await pick({ x: 10, y: 64, z: 0 });
      expect(player.heldItem?.type).toBe('minecraft:stone');
      await wire.record(() => round.removePlayer(player));
      await until(() => expect(player.inventory.filter(Boolean)).toEqual([]));
    });
  });
});

it.each([
  ['oak_wall_hanging_sign', 'oak_hanging_sign'],
  ['cobblestone_wall', 'cobblestone_wall'],
  ['potted_fern', 'fern'],
  ['red_candle_cake', 'cake'],
  ['wheat', 'wheat_seeds'],
  ['water', undefined],
])('a middle click on %s picks %s', (block, picked) => {
  expect(pickedItem(`minecraft:${block}`)).toBe(picked && `minecraft:${picked}`);
});
