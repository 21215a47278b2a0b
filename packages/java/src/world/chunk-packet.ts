import type { Position } from '@arenakit/core';
import { blockTable } from '@arenakit/game-data';
import type { HeadlessWorld } from '@arenakit/headless';
import { indexIn } from '@arenakit/headless/internal';
import { blockEntityNbt } from '../content/block-entities.js';
import type { ContentEncoder } from '../content/content-encoder.js';
import { MAX_Y, MIN_Y } from '../content/game-data.js';
import { PrecompressedSuffix } from '../wire/precompressed-suffix.js';
import { varint } from '../wire/frames.js';
import { perVersion } from '../wire/protocol.js';
import { emptySection, SECTION_BLOCKS, sectionBytes } from './section-bytes.js';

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

const sectionFormats = perVersion(({ version, adapter }) => {
  const last = [...blockTable(version).values()].at(-1);
  const lastStates = last?.properties.reduce((count, { values }) => count * values.length, 1) ?? 0;
  const directBits = Math.ceil(Math.log2((last?.minStateId ?? 0) + lastStates));
  const format = { ...adapter.chunks, directBits };
  return { format, empty: emptySection(format) };
});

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
  const { protocol } = encoder;
  const { format, empty } = sectionFormats(protocol);
  const blockEntities: object[] = [];
  const chunk = world.getChunk(x, z);
  // A chunk stores every button and plate unpressed.
  const pressed = world.presses.all
    .map(({ position }) => position)
    .filter((at) => at.x >> 4 === x && at.z >> 4 === z);

  function encodeSection(y: number): Buffer {
    const saved = chunk?.sections.get(y)?.save();
    if (!saved) return empty;
    const { palette, runs } = saved;
    const shown = palette.map((state) => encoder.state(state));
    let fluids = 0;
    const states = new Uint16Array(SECTION_BLOCKS);
    for (let run = 0, start = 0; run < runs.length; run += 2) {
      const entry = shown[runs[run] ?? 0];
      const length = runs[run + 1] ?? 0;
      states.fill(entry?.id ?? 0, start, start + length);
      if (entry?.holdsFluid) fluids += length;
      const type = entry?.blockEntity;
      for (let index = start; type !== undefined && index < start + length; index++) {
        const at = positionIn({ x, y, z }, index);
        const nbtData = blockEntityNbt(world.getBlock(at), encoder);
        blockEntities.push({ x: at.x & 15, y: at.y, z: at.z & 15, type, nbtData });
      }
      start += length;
    }
    for (const at of pressed.filter((position) => position.y >> 4 === y)) {
      states[indexIn(at.x, at.y, at.z)] = encoder.stateId(world.getBlock(at).state);
    }
    return sectionBytes(states, fluids, format);
  }

  const sections = Array.from({ length: SECTIONS }, (_, i) => encodeSection(i + MIN_Y / 16));
  const unlit = protocol.encode('play', 'map_chunk', {
    x,
    z,
    heightmaps: format.noHeightmaps,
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
