import type { Damage, DamageCause } from '@arenakit/core';
import { mayStrike } from '@arenakit/headless/internal';
import { registryId } from '../content/registries.js';
import { perVersion, type SharedFrames } from '../wire/protocol.js';
import { MobEntity } from '../world/mob-entity.js';
import { PlayerEntity } from '../world/player-entity.js';
import type { TrackedEntity } from '../world/tracked-entity.js';
import type { SessionContext } from './session-context.js';
import { bodyAt, distanceTo, reachesMob } from './reach.js';

const DAMAGE_TYPES: Record<DamageCause, string> = {
  attack: 'minecraft:player_attack',
  fall: 'minecraft:fall',
  void: 'minecraft:out_of_world',
  starve: 'minecraft:starve',
  projectile: 'minecraft:arrow',
  explosion: 'minecraft:explosion',
  mob: 'minecraft:mob_attack',
  fire: 'minecraft:on_fire',
  lava: 'minecraft:lava',
  drown: 'minecraft:drown',
  suffocate: 'minecraft:in_wall',
  border: 'minecraft:outside_border',
  effect: 'minecraft:magic',
  logout: 'minecraft:generic',
  other: 'minecraft:generic',
};

/** Attacks a player or a mob. A client can attack only an entity that it has been shown. */
export function attackEntity(context: SessionContext, entityId: number): void {
  const { player, client, view, limits } = context;
  const victim = view.seen.get(entityId)?.clickTarget;
  if (victim instanceof MobEntity) {
    const { mob } = victim;
    if (reachesMob(context, mob) && mayStrike(player, mob, limits.ticksBetweenAttacks)) {
      client.clickEntity(mob, { button: 'left' });
    }
    return;
  }
  if (!(victim instanceof PlayerEntity) || !player.canSee(victim.player)) return;
  const { location } = victim.player;
  const near =
    location.world === player.location.world &&
    distanceTo(player.location, bodyAt(location)) <= limits.attackReach;
  if (near && mayStrike(player, victim.player, limits.ticksBetweenAttacks)) {
    client.attack(victim.player);
  }
}

/**
 * Returns the packet that shows the damage, both to the victim and to players who see the victim.
 */
export function hurtPacket(
  victim: TrackedEntity,
  { cause }: Damage,
  attacker?: TrackedEntity,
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
