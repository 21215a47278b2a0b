import { consumableFacts } from '@arenakit/game-data';
import type { HeadlessPlayer } from '@arenakit/headless';
import { itemInUse } from '@arenakit/headless/internal';
import { sharedPacket, type SharedFrames } from '../wire/protocol.js';

const TICKS_BETWEEN_BITES = 4;
const FIRST_BITE_TICKS = 8;

/** Returns a sound that comes from a player. Every version must have a sound with this name. */
export function playerSound(
  { location, host }: HeadlessPlayer,
  name: string,
  volume = 1,
): SharedFrames {
  return sharedPacket('sound_effect', {
    sound: { data: { soundName: `minecraft:${name}` } },
    soundCategory: 'player',
    // The protocol counts in eighths of a block, as 32-bit integers.
    x: (location.x * 8) | 0,
    y: (location.y * 8) | 0,
    z: (location.z * 8) | 0,
    volume,
    pitch: 1,
    seed: BigInt(host.ticks),
  });
}

/** Returns the sound of a bite or a sip, if the player takes one in this tick. */
export function mealSound(player: HeadlessPlayer): SharedFrames | undefined {
  const using = itemInUse(player);
  if (!using) return undefined;
  const ticks = player.host.ticks - using.since;
  if (ticks < FIRST_BITE_TICKS || ticks % TICKS_BETWEEN_BITES !== 0) return undefined;
  const facts = consumableFacts(using.item.type);
  return (
    facts && playerSound(player, facts.isDrink ? 'entity.generic.drink' : 'entity.generic.eat', 0.5)
  );
}
