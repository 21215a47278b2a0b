import type { Damage, DamageCause } from '@arenakit/core';
import { registryId } from '../content/registries.js';
import { packet } from '../wire/packets.js';
import { PlayerEntity } from '../world/player-entity.js';
import type { SessionContext } from './session-context.js';
import { bodyAt, distanceTo } from './reach.js';

const damageTypeId = (name: string): number => registryId('damage_type', `minecraft:${name}`);

const DAMAGE_TYPES: Record<DamageCause, number> = {
  attack: damageTypeId('player_attack'),
  fall: damageTypeId('fall'),
  void: damageTypeId('out_of_world'),
  starve: damageTypeId('starve'),
  other: damageTypeId('generic'),
};

/** These speeds are in 8000ths of a block per tick, as in Minecraft. */
const PUSH = 3200;
const SPRINTING_PUSH = 5600;
const LIFT = 2900;

/** Attacks another player. A client can attack only a player whom it has been shown. */
export function attackEntity(
  { player, client, view, limits }: SessionContext,
  entityId: number,
): void {
  const victim = view.seen.get(entityId);
  if (!(victim instanceof PlayerEntity) || !player.canSee(victim.player)) return;
  const { location } = victim.player;
  const { ticks } = player.host;
  const near =
    location.world === player.location.world &&
    distanceTo(player.location, bodyAt(location)) <= limits.attackReach;
  const recovered = ticks - victim.lastHitAt >= limits.ticksBetweenAttacks;
  if (near && recovered && client.attack(victim.player)) victim.lastHitAt = ticks;
}

/**
 * Returns the packet that shows the damage, both to the victim and to players who see the victim.
 */
export function hurtPacket(
  victim: PlayerEntity,
  { cause }: Damage,
  attacker?: PlayerEntity,
): Buffer {
  const source = attacker ? attacker.id + 1 : 0;
  return packet('damage_event', {
    entityId: victim.id,
    sourceTypeId: DAMAGE_TYPES[cause],
    sourceCauseId: source,
    sourceDirectId: source,
  });
}

/** Returns the knockback for the victim's own client, because that client moves the victim. */
export function knockbackPacket(victim: PlayerEntity, attacker: PlayerEntity): Buffer {
  const from = attacker.player.location;
  const to = victim.player.location;
  const together = from.x === to.x && from.z === to.z;
  const yaw = ((from.yaw ?? 0) * Math.PI) / 180;
  const heading = together ? -yaw : Math.atan2(to.x - from.x, to.z - from.z);
  const push = attacker.movementState.sprinting ? SPRINTING_PUSH : PUSH;
  const x = Math.round(Math.sin(heading) * push);
  const z = Math.round(Math.cos(heading) * push);
  return packet('entity_velocity', { entityId: victim.id, velocity: { x, y: LIFT, z } });
}
