import type { Spot } from '@arenakit/core';
import { packet } from '../wire/packets.js';

/** A signed byte, in 256ths of a turn. */
export const angleByte = (degrees = 0): number => (Math.round((degrees * 256) / 360) << 24) >> 24;

/** Clients round each end by itself, so steps add up without drift. */
const step = (from: number, to: number): number => Math.round(to * 4096) - Math.round(from * 4096);

/** What shows an entity going from one spot to the next. Empty if a client could not tell. */
export function motionPackets(
  entityId: number,
  from: Spot,
  to: Spot,
  { onGround, teleported }: { onGround: boolean; teleported: boolean },
): Buffer[] {
  const [dX, dY, dZ] = [step(from.x, to.x), step(from.y, to.y), step(from.z, to.z)];
  const [yaw, pitch] = [angleByte(to.yaw), angleByte(to.pitch)];
  const turned = yaw !== angleByte(from.yaw);
  const farthest = Math.max(Math.abs(dX), Math.abs(dY), Math.abs(dZ));
  const head = turned ? [packet('entity_head_rotation', { entityId, headYaw: yaw })] : [];
  if (teleported || farthest > 0x7fff) {
    const place = { x: to.x, y: to.y, z: to.z, yaw: to.yaw ?? 0, pitch: to.pitch ?? 0 };
    const still = { dx: 0, dy: 0, dz: 0, onGround };
    return [packet('sync_entity_position', { entityId, ...place, ...still }), ...head];
  }
  if (turned || pitch !== angleByte(from.pitch)) {
    return [packet('entity_move_look', { entityId, dX, dY, dZ, yaw, pitch, onGround }), ...head];
  }
  return farthest > 0 ? [packet('rel_entity_move', { entityId, dX, dY, dZ, onGround })] : [];
}
