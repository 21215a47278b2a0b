import type { Position, ProjectileType, Sound } from '@arenakit/core';
import type { Projectile } from '@arenakit/headless/internal';
import { sharedPacket, type SharedFrames } from '../wire/protocol.js';

const thrown = (name: string): Sound => ({ name, volume: 0.5, pitch: 0.4 });

const LAUNCH_SOUNDS: Readonly<Record<ProjectileType, Sound>> = {
  arrow: { name: 'entity.arrow.shoot', pitch: 1.2 },
  trident: { name: 'item.trident.throw' },
  fireball: { name: 'entity.ghast.shoot' },
  snowball: thrown('entity.snowball.throw'),
  egg: thrown('entity.egg.throw'),
  ender_pearl: thrown('entity.ender_pearl.throw'),
  splash_potion: thrown('entity.splash_potion.throw'),
  fishing_bobber: thrown('entity.fishing_bobber.throw'),
};

const HIT_SOUNDS: Readonly<Partial<Record<ProjectileType, Sound>>> = {
  arrow: { name: 'entity.arrow.hit', pitch: 1.2 },
  trident: { name: 'item.trident.hit_ground' },
  ender_pearl: { name: 'entity.player.teleport' },
};

/** Only the shooter hears this sound, when their arrow hits a player. */
export const ARROW_HIT_PLAYER: Sound = {
  name: 'minecraft:entity.arrow.hit_player',
  volume: 0.18,
  pitch: 0.45,
};

function soundAt({ x, y, z }: Position, { name, volume = 1, pitch = 1 }: Sound): SharedFrames {
  return sharedPacket('sound_effect', {
    sound: { data: { soundName: `minecraft:${name}` } },
    soundCategory: 'player',
    x: Math.trunc(x * 8),
    y: Math.trunc(y * 8),
    z: Math.trunc(z * 8),
    volume,
    pitch,
    seed: 0n,
  });
}

export function launchSound({ kind, traits, position }: Projectile): SharedFrames {
  const byCrossbow = traits.weapon?.type === 'minecraft:crossbow';
  return soundAt(position, byCrossbow ? { name: 'item.crossbow.shoot' } : LAUNCH_SOUNDS[kind]);
}

export function hitSound({ kind, position }: Projectile): SharedFrames | undefined {
  const sound = HIT_SOUNDS[kind];
  return sound && soundAt(position, sound);
}
