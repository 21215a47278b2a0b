import type { Damage, DamageCause } from '@arenakit/core';
import { registryId } from '../content/registries.js';
import { packet } from '../wire/packets.js';
import { Figure } from '../world/figure.js';
import type { Link } from './link.js';
import { bodyAt, distanceTo } from './reach.js';

const damageTypeId = (name: string): number => registryId('damage_type', `minecraft:${name}`);

const DAMAGE_TYPES: Record<DamageCause, number> = {
  attack: damageTypeId('player_attack'),
  fall: damageTypeId('fall'),
  void: damageTypeId('out_of_world'),
  starve: damageTypeId('starve'),
  other: damageTypeId('generic'),
};

/** In 8000ths of a block a tick, as in Minecraft. */
const PUSH = 3200;
const SPRINTING_PUSH = 5600;
const LIFT = 2900;

/** Only at someone whom this client has been shown. */
export function strike({ player, client, view, limits }: Link, entityId: number): void {
  const victim = view.seen.get(entityId);
  if (!(victim instanceof Figure) || !player.canSee(victim.player)) return;
  const { location } = victim.player;
  const { ticks } = player.host;
  const near =
    location.world === player.location.world &&
    distanceTo(player.location, bodyAt(location)) <= limits.attackReach;
  const recovered = ticks - victim.struckAt >= limits.ticksBetweenBlows;
  if (near && recovered && client.attack(victim.player)) victim.struckAt = ticks;
}

/** The flinch, for the victim and for those who see them. */
export function hurtPacket(victim: Figure, { cause }: Damage, attacker?: Figure): Buffer {
  const source = attacker ? attacker.id + 1 : 0;
  return packet('damage_event', {
    entityId: victim.id,
    sourceTypeId: DAMAGE_TYPES[cause],
    sourceCauseId: source,
    sourceDirectId: source,
  });
}

/** For the victim's own client, which does the moving. */
export function knockbackPacket(victim: Figure, attacker: Figure): Buffer {
  const [from, to] = [attacker.player.location, victim.player.location];
  const together = from.x === to.x && from.z === to.z;
  const yaw = ((from.yaw ?? 0) * Math.PI) / 180;
  const heading = together ? -yaw : Math.atan2(to.x - from.x, to.z - from.z);
  const push = attacker.stance.sprinting ? SPRINTING_PUSH : PUSH;
  const [x, z] = [Math.sin(heading), Math.cos(heading)].map((part) => Math.round(part * push));
  return packet('entity_velocity', { entityId: victim.id, velocity: { x, y: LIFT, z } });
}
