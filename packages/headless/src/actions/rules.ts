import { DroppedItem } from '../entities/dropped-item.js';
import { entitiesByKind } from '../entities/entities-by-kind.js';
import type { HeadlessEntity } from '../entities/entity.js';
import { HeadlessEntities } from '../entities/host-entities.js';
import { explosionsOf, HeadlessExplosions } from '../entities/host-explosions.js';
import { MobArrow } from '../entities/mob-arrow.js';
import { HeadlessMob } from '../entities/mob.js';
import { FallingBlock, LitTnt } from '../entities/loose-blocks.js';
import { Projectile } from '../entities/projectile.js';
import type { GameRules } from '../host.js';
import type { HeadlessPlayer } from '../player/player.js';
import type { HeadlessWorld } from '../world/world.js';
import { blockRuleOf } from './block-rules.js';
import { checkBorder } from './border.js';
import { hurt, kill } from './combat.js';
import { tickUsing } from './eating.js';
import { setEffect, tickEffects } from './effects.js';
import { runExplosion } from './explosions/explode.js';
import { tickFallingBlock } from './explosions/falling-blocks.js';
import { putOutFires } from './explosions/igniting.js';
import { tickTnt } from './explosions/tnt.js';
import { fallDistance } from './falling.js';
import { burn, checkHazards, HAZARD_INTERVAL_TICKS } from './hazards.js';
import { tickHunger } from './hunger.js';
import { moveItem } from './falling-items.js';
import { pickUpNearby } from './ground-items.js';
import { moveMobArrow } from './mobs/arrows.js';
import { hurtMob, killMob } from './mobs/damage.js';
import { tickMob } from './mobs/tick.js';
import { moveProjectile } from './projectiles/flight.js';
import { launchForPlugin } from './projectiles/launching.js';
import { stepOnPlates, tickPresses } from './switches.js';

const PICKUP_INTERVAL_TICKS = 2;

function tickPlayer(player: HeadlessPlayer, tick: number): void {
  if (player.effects.length > 0) tickEffects(player);
  if (tick % PICKUP_INTERVAL_TICKS === 0 && player.gameMode !== 'spectator') pickUpNearby(player);
  if (tick % HAZARD_INTERVAL_TICKS === 0) checkHazards(player);
  if (tick % HAZARD_INTERVAL_TICKS === 0) checkBorder(player);
  // A move checks by itself, so this finds only a player who was teleported.
  if (player.bodyState.platesCheckedAt !== player.location) stepOnPlates(player);
  if (player.burning) burn(player);
  if (player.bodyState.using) tickUsing(player);
  if (!player.host.legacyRules) tickHunger(player);
}

function moveEntity(entity: HeadlessEntity): void {
  if (entity instanceof DroppedItem) moveItem(entity);
  else if (entity instanceof Projectile) moveProjectile(entity);
  else if (entity instanceof LitTnt) tickTnt(entity);
  else if (entity instanceof FallingBlock) tickFallingBlock(entity);
  else if (entity instanceof HeadlessMob) tickMob(entity);
  else if (entity instanceof MobArrow) moveMobArrow(entity);
}

function roundCleared(world: HeadlessWorld, tag: string): void {
  putOutFires(world, tag);
  entitiesByKind(world).mobGroups.delete(tag);
}

/**
 * The rules that run without a `Client` asking for them. The host, its players and its worlds only
 * hold state. They never import this folder, so a new rule here adds no import cycle.
 */
export const GAME_RULES: GameRules = {
  createPorts: (host) => ({
    entities: new HeadlessEntities(host, { launch: launchForPlugin, hurtMob, killMob }),
    explosions: new HeadlessExplosions(host, runExplosion),
  }),
  blockRuleOf,
  blockChanged: (world, position) => entitiesByKind(world).blockChanged(position),
  roundCleared,
  moveEntity,
  tickPlayer,
  tickPresses,
  tickExplosions: (host) => explosionsOf(host).tick(),
  hurt,
  kill,
  setEffect,
  fallDistance,
};
