import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PROTOCOLS } from '../wire/protocol.js';
import { motionFrames } from './motion.js';

const START = { x: 100, y: 65, z: -100, yaw: 0, pitch: 0 };
const short = fc.integer({ min: -0x7fff, max: 0x7fff });
const angle = fc.oneof(fc.constant(0), fc.integer({ min: -128, max: 127 }));
const moves = fc.record({
  entityId: fc.oneof(fc.nat(300), fc.nat()),
  dX: short,
  dY: short,
  dZ: short.filter(Boolean),
  yaw: angle,
  pitch: angle,
  onGround: fc.boolean(),
});

it.each(Object.values(PROTOCOLS))(
  'writes the same bytes for a step in $version as protodef does',
  (protocol) => {
    fc.assert(
      fc.property(moves, (move) => {
        const { entityId, dX, dY, dZ, yaw, pitch, onGround } = move;
        const place = { x: START.x + dX / 4096, y: START.y + dY / 4096, z: START.z + dZ / 4096 };
        const to = { ...place, yaw: (yaw * 360) / 256, pitch: (pitch * 360) / 256 };
        const expected = [
          protocol.packet(yaw || pitch ? 'entity_move_look' : 'rel_entity_move', move),
        ];
        if (yaw) expected.push(protocol.packet('entity_head_rotation', { entityId, headYaw: yaw }));
        expect(
          motionFrames(entityId, START, to, { onGround, teleported: false })?.(protocol),
        ).toEqual(Buffer.concat(expected));
      }),
    );
  },
);

it('writes nothing for a step too small for a client to show', () => {
  const to = { ...START, x: START.x + 0.0001 };
  expect(motionFrames(1, START, to, { onGround: true, teleported: false })).toBeUndefined();
});
