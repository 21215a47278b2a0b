import type { ItemActions } from '@arenakit/core';
import { distance, OFF_HAND } from '@arenakit/core/internal';
import { entitiesByKind } from '../../entities/entities-by-kind.js';
import type { Projectile } from '../../entities/projectile.js';
import type { HeadlessPlayer } from '../../player/player.js';
import { mayUseSlot } from '../item-uses.js';
import { mayTouch } from './targets.js';
import { launch } from './launching.js';

export const FISHING_ROD = 'minecraft:fishing_rod';
/** These values are Minecraft's. The pull is a share of the distance to the rod's owner. */
const LONGEST_LINE = 32;
const PULL = 0.1;
const HOOK_HEIGHT = 1.44;

/** Returns the hook that a player has cast, if it is still out. */
export function hookOf(player: HeadlessPlayer): Projectile | undefined {
  const hook = entitiesByKind(player.world).hooks.get(player);
  return hook?.present ? hook : undefined;
}

/** A hook disappears when its owner goes too far, stops playing or puts the rod away. */
export function keepsHook(hook: Projectile): boolean {
  const { shooter, traits } = hook;
  const holdsRod = [shooter.heldItem, shooter.inventory[OFF_HAND]].some(
    (item) => item?.type === FISHING_ROD,
  );
  const isNear = distance(shooter.location, hook.position) <= LONGEST_LINE;
  return (holdsRod || !traits.weapon) && isNear && mayTouch(hook, shooter);
}

export function followHookedPlayer(hook: Projectile, hooked: HeadlessPlayer): void {
  const { x, y, z } = hooked.location;
  const to = { x, y: y + HOOK_HEIGHT, z };
  const { entities } = hook.world;
  const holds = mayTouch(hook, hooked) && entities.mayCross(hook.tag, hook.position, to);
  if (holds) entities.move(hook, to);
  else hook.remove();
}

function reelIn(player: HeadlessPlayer): void {
  const hook = hookOf(player);
  const hooked = hook?.hooked;
  hook?.remove();
  if (!hook || !hooked || !mayTouch(hook, hooked)) return;
  const { x, y, z } = player.location;
  const at = hook.position;
  hooked.push({ x: (x - at.x) * PULL, y: (y - at.y) * PULL, z: (z - at.z) * PULL });
}

/** Casts the hook or reels it in. No fish bites, so `catch` only runs the rod's item hook. */
export function fish(
  player: HeadlessPlayer,
  slot: number,
  phase: ItemActions['fish']['phase'],
): boolean {
  const weapon = player.inventory[slot];
  if (weapon?.type !== FISHING_ROD) return false;
  if (!mayUseSlot(player, slot, { kind: 'fish', phase })) return false;
  if (phase === 'catch' || player.host.legacyRules) return true;
  if (phase === 'reel') {
    reelIn(player);
    return true;
  }
  hookOf(player)?.remove();
  const hook = launch(player, 'fishing_bobber', { weapon });
  if (hook) entitiesByKind(player.world).hooks.set(player, hook);
  return hook !== undefined;
}
