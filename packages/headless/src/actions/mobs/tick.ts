import { STILL } from '../../entities/entity.js';
import type { HeadlessMob } from '../../entities/mob.js';
import { BURN_INTERVAL_TICKS, BURNING, HAZARD_INTERVAL_TICKS, hazardsAt } from '../hazards.js';
import { chaseEnemies } from './chasing.js';
import { hurtMob, setMobFire } from './damage.js';
import { tickMobEffects } from './effects.js';
import { FIGHTERS } from './fighters.js';
import { motionOf, moveMob } from './movement.js';

function touchHazards(mob: HeadlessMob): void {
  const { flames, water } = hazardsAt(mob, 0);
  if (flames) hurtMob(mob, flames);
  else if (water && mob.fireTicks > 0) setMobFire(mob, 0);
}

function burn(mob: HeadlessMob): void {
  const ticks = mob.fireTicks--;
  if (mob.fireTicks === 0) setMobFire(mob, 0);
  // A mob that stands in the flames takes their damage instead.
  if (ticks % BURN_INTERVAL_TICKS === 0 && !hazardsAt(mob, 0).flames) hurtMob(mob, BURNING);
}

function mayRest(mob: HeadlessMob): boolean {
  if (mob.fireTicks > 0 || mob.effects.length > 0 || mob.chase) return false;
  return mob.still || (mob.velocity === STILL && motionOf(mob).settled);
}

/** Runs one tick for a mob that is not at rest. */
export function tickMob(mob: HeadlessMob): void {
  const checksHazards = ++mob.activeTicks % HAZARD_INTERVAL_TICKS === 0;
  const fighter = mob.still ? undefined : FIGHTERS[mob.kind];
  if (fighter) chaseEnemies(mob, fighter);
  if (!mob.still && mob.present) moveMob(mob);
  if (mob.fireTicks > 0 && mob.present) burn(mob);
  if (mob.effects.length > 0) tickMobEffects(mob);
  if (!checksHazards || !mob.present) return;
  if (!mob.still) touchHazards(mob);
  if (mayRest(mob)) mob.world.entities.rest(mob);
}
