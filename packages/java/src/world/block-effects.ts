import { blockProperties, blockType, type Block, type Position } from '@arenakit/core';
import { openingSound, placingSound, soundIn } from '@arenakit/game-data';
import type { BlockAction } from '@arenakit/headless/internal';
import type { ContentEncoders } from '../content/content-encoder.js';
import { perVersion, type SharedFrames } from '../wire/protocol.js';

/** The id of the world event that shows a broken block's particles and plays its sound. */
const BLOCK_BROKEN = 2001;
const PLACING_PITCH = 0.8;
/** Minecraft picks a pitch from 0.9 to 1 for a door or a lid. */
export const OPENING_PITCH = 0.95;

interface BlockSound {
  readonly name: string;
  readonly volume: number;
  readonly pitch: number;
  /** A client uses this number to pick one of the sound's recordings. */
  readonly seed: number;
}

/** Plays a sound at the centre of a block. The packet counts in eighths of a block. */
export function blockSoundFrames({ x, y, z }: Position, sound: BlockSound): SharedFrames {
  return perVersion((protocol) =>
    protocol.packet('sound_effect', {
      sound: { data: { soundName: soundIn(sound.name, protocol.version) } },
      soundCategory: 'block',
      x: x * 8 + 4,
      y: y * 8 + 4,
      z: z * 8 + 4,
      volume: sound.volume,
      pitch: sound.pitch,
      seed: BigInt(sound.seed),
    }),
  );
}

function openingSoundOf(block: Block): string | undefined {
  return openingSound(blockType(block), blockProperties(block).open === 'true' ? 'open' : 'close');
}

/**
 * Returns the sound and the particles of a player's action on a block. Send them only to other
 * clients, because the player's own client plays them by itself.
 */
export function blockActionFrames(
  { kind, position, block }: BlockAction,
  encoders: ContentEncoders,
  seed: number,
): SharedFrames | undefined {
  if (kind === 'break') {
    const event = { effectId: BLOCK_BROKEN, location: position, global: false };
    return perVersion((protocol) =>
      protocol.packet('world_event', { ...event, data: encoders(protocol).stateId(block.state) }),
    );
  }
  if (kind === 'scoop' || kind === 'pour') {
    const suffix = blockType(block) === 'minecraft:lava' ? '_lava' : '';
    const name = `minecraft:item.bucket.${kind === 'scoop' ? 'fill' : 'empty'}${suffix}`;
    return blockSoundFrames(position, { name, volume: 1, pitch: 1, seed });
  }
  const name = kind === 'place' ? placingSound(blockType(block)) : openingSoundOf(block);
  const pitch = kind === 'place' ? PLACING_PITCH : OPENING_PITCH;
  return name === undefined
    ? undefined
    : blockSoundFrames(position, { name, volume: 1, pitch, seed });
}
