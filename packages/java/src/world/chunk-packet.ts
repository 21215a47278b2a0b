import type { Position } from '@arenakit/core';
import type { HeadlessWorld } from '@arenakit/headless';
import { blockEntityNbt, blockEntityType } from '../content/block-entities.js';
import type { ContentEncoder } from '../content/content-encoder.js';
import { MAX_Y, MIN_Y } from '../content/game-data.js';
import { toNbt } from '../content/nbt.js';
import { PrecompressedSuffix } from '../wire/precompressed-suffix.js';
import { varint } from '../wire/frames.js';
import { encode } from '../wire/packets.js';
import { EMPTY_SECTION, SECTION_BLOCKS, sectionBytes } from './section-bytes.js';

const SECTIONS = (MAX_Y + 1 - MIN_Y) / 16;

/** Light has one extra section below the world, and one above it. */
const LIT_SECTIONS = SECTIONS + 2;
const ALL_LIT = [2n ** BigInt(LIT_SECTIONS) - 1n];
const DAYLIGHT = Buffer.concat([Buffer.from(varint(2048)), Buffer.alloc(2048, 0xff)]);

/**
 * The packet's last two lists. They say that sky light is full everywhere, and blocks emit none.
 */
const LIGHT = new PrecompressedSuffix(
  Buffer.concat([
    Buffer.of(LIT_SECTIONS),
    ...Array<Buffer>(LIT_SECTIONS).fill(DAYLIGHT),
    Buffer.of(0),
  ]),
);

/** Returns the position of the block at this index. One step of `section` is 16 blocks. */
export function positionIn(section: Position, index: number): Position {
  return {
    x: section.x * 16 + (index & 15),
    y: section.y * 16 + (index >> 8),
    z: section.z * 16 + ((index >> 4) & 15),
  };
}

export function chunkPacket(
  world: HeadlessWorld,
  { x, z }: { x: number; z: number },
  encoder: ContentEncoder,
): Buffer {
  const blockEntities: object[] = [];
  const chunk = world.getChunk(x, z);

  function encodeSection(y: number): Buffer {
    const saved = chunk?.sections.get(y)?.save();
    if (!saved) return EMPTY_SECTION;
    const { palette, runs } = saved;
    const ids = palette.map((state) => encoder.stateId(state));
    const types = palette.map((state) => blockEntityType({ state }));
    const states = new Uint16Array(SECTION_BLOCKS);
    for (let run = 0, start = 0; run < runs.length; run += 2) {
      const entry = runs[run] ?? 0;
      const length = runs[run + 1] ?? 0;
      states.fill(ids[entry] ?? 0, start, start + length);
      const type = types[entry];
      for (let index = start; type !== undefined && index < start + length; index++) {
        const at = positionIn({ x, y, z }, index);
        const nbtData = blockEntityNbt(world.getBlock(at));
        blockEntities.push({ x: at.x & 15, y: at.y, z: at.z & 15, type, nbtData });
      }
      start += length;
    }
    return sectionBytes(states);
  }

  const sections = Array.from({ length: SECTIONS }, (_, i) => encodeSection(i + MIN_Y / 16));
  const unlit = encode('play', 'map_chunk', {
    x,
    z,
    heightmaps: toNbt({}),
    chunkData: Buffer.concat(sections),
    blockEntities,
    skyLightMask: ALL_LIT,
    blockLightMask: [],
    emptySkyLightMask: [],
    emptyBlockLightMask: ALL_LIT,
    skyLight: [],
    blockLight: [],
  });
  // The library would write the 53 KB of light a byte at a time.
  return LIGHT.frameAfter(unlit.subarray(0, -2));
}
