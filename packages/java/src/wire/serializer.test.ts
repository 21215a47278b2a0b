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

it.each(MINECRAFT_VERSIONS)('compiles a type of %s once, when it is first written', (version) => {
  const compile = vi.spyOn(protodef.Compiler.WriteCompiler.prototype, 'generate');
  const protocol = new Protocol(version);
  protocol.packetId('held_item_slot');
  expect(compile).not.toHaveBeenCalled();
  for (const slot of [1, 2]) protocol.packet('held_item_slot', { slot });
  expect(compile).toHaveBeenCalledOnce();
});

it('refuses a packet that the version does not have', () => {
  expect(() => PROTOCOLS['1.21.4'].packet('show_dialog')).toThrow(
    'Minecraft 1.21.4 has no packet show_dialog in play',
  );
});
