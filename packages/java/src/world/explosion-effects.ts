import { blockAt, type Item, type Position } from '@arenakit/core';
import type { ShownExplosion } from '@arenakit/headless/internal';
import { perVersion, type SharedFrames } from '../wire/protocol.js';
import { blockSoundFrames } from './block-effects.js';

/** From this power on, an explosion is shown as a large cloud. */
const LARGE_POWER = 2;

/** A client plays the sound and the particles. The blocks and the knockback have their own packets. */
export function explosionFrames(explosion: ShownExplosion): SharedFrames {
  return perVersion((protocol) =>
    protocol.packet('explosion', {
      ...protocol.adapter.explosion(explosion),
      explosionParticle: {
        type: explosion.power < LARGE_POWER ? 'explosion' : 'explosion_emitter',
      },
      sound: { data: { soundName: 'minecraft:entity.generic.explode' } },
    }),
  );
}

const soundAt = (position: Position, name: string, volume = 1): SharedFrames =>
  blockSoundFrames(blockAt(position), { name: `minecraft:${name}`, volume, pitch: 1, seed: 0 });

export const fuseSound = (position: Position): SharedFrames =>
  soundAt(position, 'entity.tnt.primed');

export const anvilSound = (position: Position): SharedFrames =>
  soundAt(position, 'block.anvil.land', 0.3);

/** Send this only to other clients, because the player's own client plays it by itself. */
export function ignitingSound(position: Position, { type }: Item): SharedFrames {
  const isCharge = type === 'minecraft:fire_charge';
  return soundAt(position, isCharge ? 'item.firecharge.use' : 'item.flintandsteel.use');
}
