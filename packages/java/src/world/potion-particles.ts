import { blockAt, type Item } from '@arenakit/core';
import { potionColor, potionEffects } from '@arenakit/game-data';
import type { Projectile } from '@arenakit/headless/internal';
import { sharedPacket, type SharedFrames } from '../wire/protocol.js';

/** The ids of the world events that show a potion's particles and play the sound of its bottle. */
const SPLASH = 2002;
const INSTANT_SPLASH = 2007;

/** Returns the colour of the particles of a potion or a tipped arrow. */
export function particleColor(item: Item | undefined): number {
  return item?.color ? Number.parseInt(item.color.slice(1), 16) : potionColor(item?.potion);
}

export function splashFrames({ item, position }: Projectile): SharedFrames {
  const isInstant = potionEffects(item?.potion).some(({ type }) => type.includes(':instant_'));
  return sharedPacket('world_event', {
    effectId: isInstant ? INSTANT_SPLASH : SPLASH,
    location: blockAt(position),
    data: particleColor(item),
    global: false,
  });
}
