import type { Spot } from '@arenakit/core';
import { varint } from '../wire/frames.js';
import { perVersion, type SharedFrames } from '../wire/protocol.js';

const packetIds = perVersion((protocol) => ({
  move: varint(protocol.packetId('rel_entity_move')),
  moveAndLook: varint(protocol.packetId('entity_move_look')),
  turnHead: varint(protocol.packetId('entity_head_rotation')),
}));

/** The last fields of `spawn_entity`, for an entity that is not moving. */
export const AT_REST = { objectData: 0, velocity: { x: 0, y: 0, z: 0 } };

/** Converts degrees to a signed byte that counts 256ths of a turn. */
export const angleByte = (degrees = 0): number => (Math.round((degrees * 256) / 360) << 24) >> 24;

/** Each end is rounded separately, as a client does, so that the steps add up without drift. */
const step = (from: number, to: number): number => Math.round(to * 4096) - Math.round(from * 4096);

/**
 * Adds the frame of a small packet about an entity. It is written by hand, because each moving
 * player needs such packets in each tick, and the library takes many times as long.
 */
function addFrame(bytes: number[], id: number[], entityId: number, fields: number[]): void {
  const entity = varint(entityId);
  const notDeflated = 0;
  bytes.push(1 + id.length + entity.length + fields.length, notDeflated);
  for (const byte of id) bytes.push(byte);
  for (const byte of entity) bytes.push(byte);
  for (const byte of fields) bytes.push(byte);
}

/**
 * Returns the frames that show a move, or undefined if the move is too small for a client to see.
 */
export function motionFrames(
  entityId: number,
  from: Spot,
  to: Spot,
  { onGround, teleported }: { onGround: boolean; teleported: boolean },
): SharedFrames | undefined {
  const dX = step(from.x, to.x);
  const dY = step(from.y, to.y);
  const dZ = step(from.z, to.z);
  const yaw = angleByte(to.yaw);
  const pitch = angleByte(to.pitch);
  const turned = yaw !== angleByte(from.yaw);
  const looked = turned || pitch !== angleByte(from.pitch);
  const farthest = Math.max(Math.abs(dX), Math.abs(dY), Math.abs(dZ));
  if (!teleported && !looked && farthest === 0) return undefined;
  return perVersion((protocol) => {
    const ids = packetIds(protocol);
    const bytes: number[] = [];
    if (teleported || farthest > 0x7fff) {
      const place = { x: to.x, y: to.y, z: to.z, yaw: to.yaw ?? 0, pitch: to.pitch ?? 0 };
      const still = { dx: 0, dy: 0, dz: 0, onGround };
      bytes.push(...protocol.packet('sync_entity_position', { entityId, ...place, ...still }));
    } else {
      // A buffer keeps only the low byte of each number.
      const fields = [dX >> 8, dX, dY >> 8, dY, dZ >> 8, dZ];
      if (looked) fields.push(yaw, pitch);
      fields.push(Number(onGround));
      addFrame(bytes, looked ? ids.moveAndLook : ids.move, entityId, fields);
    }
    if (turned) addFrame(bytes, ids.turnHead, entityId, [yaw]);
    return Buffer.from(bytes);
  });
}
