import type { Damage, DamageCause, Position } from '@arenakit/core';
import { registryId } from '../content/registries.js';
import { perVersion, type SharedFrames } from '../wire/protocol.js';
import { PlayerEntity } from '../world/player-entity.js';
import type { SessionContext } from './session-context.js';
import { bodyAt, distanceTo } from './reach.js';

const DAMAGE_TYPES: Record<DamageCause, string> = {
  attack: 'minecraft:player_attack',
  fall: 'minecraft:fall',
  void: 'minecraft:out_of_world',
  starve: 'minecraft:starve',
  projectile: 'minecraft:arrow',
  explosion: 'minecraft:explosion',
  fire: 'minecraft:on_fire',
  lava: 'minecraft:lava',
  drown: 'minecraft:drown',
  suffocate: 'minecraft:in_wall',
  effect: 'minecraft:magic',
  logout: 'minecraft:generic',
  other: 'minecraft:generic',
};

/** These speeds are in blocks per tick, as in Minecraft. */
const PUSH = 0.4;
const SPRINTING_PUSH = 0.7;
const LIFT = 0.3625;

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
): SharedFrames {
  const source = attacker ? attacker.id + 1 : 0;
  return perVersion((protocol) =>
    protocol.packet('damage_event', {
      entityId: victim.id,
      sourceTypeId: registryId('damage_type', DAMAGE_TYPES[cause], protocol.version),
      sourceCauseId: source,
      sourceDirectId: source,
    }),
  );
}

/** Returns the velocity that a hit gives its victim. */
export function knockback(victim: PlayerEntity, attacker: PlayerEntity): Position {
  const from = attacker.player.location;
  const to = victim.player.location;
  const together = from.x === to.x && from.z === to.z;
  const yaw = ((from.yaw ?? 0) * Math.PI) / 180;
  const heading = together ? -yaw : Math.atan2(to.x - from.x, to.z - from.z);
  const push = attacker.movementState.sprinting ? SPRINTING_PUSH : PUSH;
  return { x: Math.sin(heading) * push, y: LIFT, z: Math.cos(heading) * push };
}
