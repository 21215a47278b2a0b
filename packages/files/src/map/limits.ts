export const MEBIBYTE = 2 ** 20;

/** The limits of one map. docs/map-files.md lists them. */
export const LIMITS = {
  /** Blocks that are not air. */
  blocks: 2 ** 26,
  /** Cubes of 16 blocks a side that have more than air. */
  sections: 2 ** 15,
  /** Different block states. Minecraft has about 30,000. */
  states: 2 ** 16 - 1,
  /** Blocks with data, such as signs and chests. */
  blocksWithData: 2 ** 17,
  /** The box of a `Schematic`, which stores its air too. */
  schematicVolume: 2 ** 23,
  /** One file, also in a zip, before and after it is unpacked. */
  fileBytes: 128 * MEBIBYTE,
  /** One chunk, after it is unpacked. */
  chunkBytes: 16 * MEBIBYTE,
  /** All the region files of a world, and also all their chunks after they are unpacked. */
  worldBytes: 4096 * MEBIBYTE,
  /** The files in a zip or a folder. */
  files: 100_000,
  /** The tags of one file or one chunk. */
  tags: 1_000_000,
  tagDepth: 64,
} as const;
