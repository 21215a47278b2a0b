import type { Position } from '@arenakit/core';
import { entitiesByKind } from '../../entities/entities-by-kind.js';
import type { HeadlessEntity } from '../../entities/entity.js';
import type { Explosion } from '../../entities/explosion.js';
import { eyesOfMob, type HeadlessMob } from '../../entities/mob.js';
import { boxAround, eyesOf, playerBox, type Box } from '../../physics/box.js';
import type { HeadlessPlayer } from '../../player/player.js';
import { wornBy, wornLevels } from '../armour.js';
import { hurt, type Hit } from '../combat.js';
import { hurtMob } from '../mobs/damage.js';
import { closenessOf, damageOf, exposureOf, impulseAt, isExposed, reachOf } from './impact.js';

const KNOCKBACK_SHARE_PER_PROTECTION_LEVEL = 0.15;
/** Many blasts add up. The cost of a move grows with its length, so the speed needs a limit. */
const FASTEST_THROW = 4;
/** An item or a lit TNT is exposed if the point this far above its underside is. */
const EXPOSED_HEIGHT = 0.2;

interface Victim {
  readonly feet: Position;
  readonly eyes: Position;
  readonly box: Box;
  /** The levels of Blast Protection that the victim wears. */
  readonly protection: number;
}

/** Returns undefined for a victim who is out of reach, or wholly behind blocks. */
function hitOn(explosion: Explosion, { feet, eyes, box, protection }: Victim): Hit | undefined {
  const closeness = closenessOf(explosion, feet);
  const impact = closeness > 0 ? closeness * exposureOf(explosion, box) : 0;
  if (impact === 0) return undefined;
  const share = Math.max(0, 1 - KNOCKBACK_SHARE_PER_PROTECTION_LEVEL * protection);
  return {
    cause: 'explosion',
    amount: damageOf(explosion, impact),
    attacker: ownerOf(explosion),
    source: explosion.source,
    direction: impulseAt(explosion, feet, 1),
    impulse: impulseAt(explosion, eyes, impact * share),
  };
}

function blastPlayer(explosion: Explosion, player: HeadlessPlayer): void {
  if (player.world !== explosion.world || !explosion.listener.mayTouch(player)) return;
  const hit = hitOn(explosion, {
    feet: player.location,
    eyes: eyesOf(player),
    box: playerBox(player),
    protection: wornLevels(player, 'minecraft:blast_protection'),
  });
  // A player's own explosion hurts them even if `pvp` is off.
  if (hit) hurt(player, hit.attacker === player ? { ...hit, attacker: undefined } : hit);
}

function blastMob(explosion: Explosion, mob: HeadlessMob): void {
  const { listener } = explosion;
  const { position, size } = mob;
  if (!listener.active || !mob.present || mob.invulnerable) return;
  if (mob.tag !== listener.tag || !listener.mayHurtTeam(mob.team)) return;
  const hit = hitOn(explosion, {
    feet: position,
    eyes: eyesOfMob(mob),
    box: boxAround(position, size),
    protection: wornLevels(wornBy(mob), 'minecraft:blast_protection'),
  });
  if (hit) hurtMob(mob, hit);
}

function ownerOf({ host, listener: { owner } }: Explosion): HeadlessPlayer | undefined {
  return owner && host.getPlayer(owner.id);
}

const limit = (speed: number): number => Math.max(-FASTEST_THROW, Math.min(FASTEST_THROW, speed));

function throwEntity(explosion: Explosion, entity: HeadlessEntity): void {
  const { position, velocity } = entity;
  const closeness = closenessOf(explosion, position);
  const point: Position = { x: position.x, y: position.y + EXPOSED_HEIGHT, z: position.z };
  if (closeness <= 0 || !isExposed(explosion, point)) return;
  const { x, y, z } = impulseAt(explosion, point, closeness);
  entity.push({ x: limit(velocity.x + x), y: limit(velocity.y + y), z: limit(velocity.z + z) });
}

/** Hurts and throws the players and entities of the explosion's own round. */
export function hitVictims(explosion: Explosion): void {
  const { host, world, listener, position } = explosion;
  const reach = reachOf(explosion);
  for (const index of [world.entities.items, entitiesByKind(world).looseBlocks]) {
    for (const entity of index.near(position, reach, reach, reach)) {
      if (entity.tag === listener.tag) throwEntity(explosion, entity);
    }
  }
  const near = listener
    .candidates()
    .filter(({ body }) => closenessOf(explosion, body.location) > 0);
  for (const { body } of near) {
    const player = host.getPlayer(body.id);
    if (player) blastPlayer(explosion, player);
  }
  const mobs = entitiesByKind(world).mobs.near(position, reach, reach, reach);
  for (const mob of mobs) blastMob(explosion, mob);
}
