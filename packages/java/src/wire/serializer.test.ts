import { setImmediate } from 'node:timers/promises';
import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import fc from 'fast-check';
import library from 'minecraft-protocol';
import protodef from 'protodef';
import { expect, it, vi } from 'vitest';
import { Protocol, PROTOCOLS } from './protocol.js';

function expectSameBytes(name: string, fields: fc.Arbitrary<object>): void {
  const writer = library.createSerializer({ state: 'play', version: '26.1', isServer: true });
  fc.assert(
    fc.property(fields, (params) => {
      const expected = writer.createPacketBuffer({ name, params });
      expect(PROTOCOLS['26.1'].encode('play', name, params)).toEqual(expected);
    }),
  );
}

it('packs a vector as minecraft-protocol does', () => {
  const axis = fc.oneof(
    fc.constant(0),
    fc.integer({ min: -4000, max: 4000 }).map((value) => value / 1000),
    fc.integer({ min: -9999, max: 9999 }),
  );
  const velocity = fc.record({ x: axis, y: axis, z: axis });
  expectSameBytes('entity_velocity', fc.record({ entityId: fc.nat(), velocity }));
});

it('writes a varlong and a UUID as minecraft-protocol does', () => {
  const clock = fc.nat().map((totalTicks) => ({ id: 0, totalTicks, partialTick: 0, rate: 1 }));
  expectSameBytes(
    'update_time',
    fc.record({ age: fc.constant(0n), clockUpdates: fc.array(clock) }),
  );
  expectSameBytes('player_remove', fc.record({ players: fc.array(fc.uuid()) }));
});

it('writes a tag or a list of ids as minecraft-protocol does', () => {
  const sets = fc.oneof(
    fc.constant({ name: 'minecraft:planks' }),
    fc.record({ ids: fc.array(fc.nat()) }),
  );
  const counts = { itemCount: 1, itemId: 1, addedComponentCount: 1, removedComponentCount: 0 };
  const packets = sets.map((items) => {
    const components = [{ type: 'repairable', data: { items } }];
    return {
      windowId: 0,
      stateId: 0,
      slot: 0,
      item: { ...counts, components, removeComponents: [] },
    };
  });
  expectSameBytes('set_slot', packets);
});

it.each(MINECRAFT_VERSIONS)('compiles a type of %s once, when it is first written', (version) => {
  const compile = vi.spyOn(protodef.Compiler.WriteCompiler.prototype, 'generate');
  const protocol = new Protocol(version);
  protocol.packetId('held_item_slot');
  expect(compile).not.toHaveBeenCalled();
  for (const slot of [1, 2]) protocol.packet('held_item_slot', { slot });
  expect(compile).toHaveBeenCalledOnce();
});

it('compiles a packet ahead of its first use, one type in each turn of the event loop', async () => {
  const compile = vi.spyOn(protodef.Compiler.WriteCompiler.prototype, 'generate');
  const protocol = new Protocol('26.1');
  const compiling = protocol.precompile('set_slot');
  expect(compile).toHaveBeenCalledTimes(1);
  await setImmediate();
  expect(compile).toHaveBeenCalledTimes(2);
  await compiling;
  compile.mockClear();
  protocol.packet('set_slot', { windowId: 0, stateId: 0, slot: 0, item: { itemCount: 0 } });
  expect(compile).not.toHaveBeenCalled();
});

it('refuses a packet that the version does not have', () => {
  expect(() => PROTOCOLS['1.21.4'].packet('show_dialog')).toThrow(
    'Minecraft 1.21.4 has no packet show_dialog in play',
  );
});
