import type { Damage, DamageCause } from '@arenakit/core';
import { mayStrike } from '@arenakit/headless/internal';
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

/** Attacks another player. A client can attack only a player whom it has been shown. */
export function attackEntity(
  { player, client, view, limits }: SessionContext,
  entityId: number,
): void {
  const victim = view.seen.get(entityId);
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
