import type { Position } from '@arenakit/core';
import { entitiesByKind } from '../../entities/entities-by-kind.js';
import { HeadlessMob, type Enemy } from '../../entities/mob.js';
import type { MobGroup } from '../../entities/mob-groups.js';
import { SharedSearch } from '../../navigation/shared-search.js';
import type { WalkGraph, WalkNode } from '../../navigation/walk-graph.js';
import { boxAround, playerBox, type Box } from '../../physics/box.js';
import type { HeadlessPlayer } from '../../player/player.js';
import { isInvulnerable } from '../body-rules.js';

/**
 * The searches of one round share this budget in each tick. With one budget for all rounds, the mobs
 * of one round would delay those of another, and that round would not replay alike.
 */
export const PLACES_PER_TICK = 2000;

export const positionOf = (enemy: Enemy): Position =>
  enemy instanceof HeadlessMob ? enemy.position : enemy.location;

export const boxOf = (enemy: Enemy, margin = 0): Box =>
  enemy instanceof HeadlessMob
    ? boxAround(enemy.position, enemy.size, margin)
    : playerBox(enemy, margin);

export function squaredDistance(a: Position, b: Position): number {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
}

export function isEnemy({ group, side: own }: HeadlessMob, other: Enemy): boolean {
  if (other instanceof HeadlessMob) {
    const canFight = other.present && !other.invulnerable && other.group === group;
    return canFight && other.side !== own;
  }
  const side = group.players.get(other);
  return side !== undefined && side !== own && !other.dead;
}

function forEachEnemy(
  group: MobGroup<HeadlessMob>,
  own: string | undefined,
  visit: (enemy: Enemy) => void,
): void {
  for (const [player, side] of group.players) if (side !== own) visit(player);
  for (const [side, mobs] of group.vulnerable) if (side !== own) mobs.forEach(visit);
}

/** Returns the enemy who is nearest in a straight line, and at most `range` blocks away. */
export function nearestEnemy(mob: HeadlessMob, range: number): Enemy | undefined {
  let nearest: Enemy | undefined;
  let shortest = range * range;
  forEachEnemy(mob.group, mob.side, (enemy) => {
    const gap = squaredDistance(mob.position, positionOf(enemy));
    if (gap >= shortest) return;
    nearest = enemy;
    shortest = gap;
  });
  return nearest;
}

/** Returns the nearest mob of a round that can be hurt, and is not on the player's side. */
export function nearestEnemyMob(player: HeadlessPlayer, tag: string): HeadlessMob | undefined {
  let nearest: HeadlessMob | undefined;
  let shortest = Infinity;
  for (const [side, mobs] of entitiesByKind(player.world).mobGroups.find(tag)?.vulnerable ?? []) {
    const [first] = mobs;
    const targets = first?.listener.targets() ?? [];
    if (targets.some((target) => target.body === player && target.side === side)) continue;
    for (const mob of mobs) {
      const gap = squaredDistance(player.location, mob.position);
      if (gap >= shortest) continue;
      nearest = mob;
      shortest = gap;
    }
  }
  return nearest;
}

export function searchFor({ world, group, side, size }: HeadlessMob): SharedSearch<Enemy> {
  const height = Math.ceil(size.height);
  const key = `${height} ${side ?? ''}`;
  const search =
    group.searches.get(key)?.search ??
    new SharedSearch<Enemy>(entitiesByKind(world).mobGroups.graphOf(group, height));
  group.searches.set(key, { side, search });
  return search;
}

function goalsOf(
  group: MobGroup<HeadlessMob>,
  side: string | undefined,
  graph: WalkGraph,
): [WalkNode, Enemy][] {
  const goals: [WalkNode, Enemy][] = [];
  forEachEnemy(group, side, (enemy) => {
    const node = graph.nodeUnder(positionOf(enemy));
    if (node) goals.push([node, enemy]);
  });
  return goals;
}

/** Without this, a wolf would attack its own owner after `pvp` or the owner's team has changed. */
function followOwner(mob: HeadlessMob): void {
  const { side } = mob.listener;
  if (side === mob.side) return;
  mob.group.changeSide(mob, side);
  if (mob.chase) mob.chase.search = searchFor(mob);
}

/** Does the work that a round's mobs share. Only the first call in each tick does anything. */
export function updateGroup({ group, host, world, listener }: HeadlessMob): void {
  if (group.updatedAt === host.ticks) return;
  group.updatedAt = host.ticks;
  group.followers.forEach(followOwner);
  group.players.clear();
  for (const { body, side } of listener.targets()) {
    const player = host.getPlayer(body.id);
    if (player?.world === world && !player.dead && !isInvulnerable(player)) {
      group.players.set(player, side);
    }
  }
  const running: SharedSearch<Enemy>[] = [];
  for (const { side, search } of group.searches.values()) {
    search.tick(() => goalsOf(group, side, search.graph));
    if (search.running) running.push(search);
  }
  for (const search of running) search.advance(PLACES_PER_TICK / running.length);
}
