import { clauseOf } from '@arenakit/base';
import type { Position } from '@arenakit/core';
import { FARTHEST } from '@arenakit/core/internal';
import { damaged, MapFault, tooLarge } from '../../schematic/errors.js';
import { LegacyIds } from '../blocks/legacy-ids.js';
import { fitToNeighbors } from '../blocks/neighbors.js';
import { addBlockEntity, dropEntities } from '../data/block-entity.js';
import { LIMITS, MEBIBYTE } from '../limits.js';
import type { DamagedChunk } from '../loaded-map.js';
import { parseNbt } from '../nbt/parse.js';
import { NbtStrings } from '../nbt/strings.js';
import { asInteger } from '../nbt/tags.js';
import type { FileFacts, Reading } from '../reading.js';
import { idsOf, type DraftSection } from '../sections.js';
import { readChunk, type Chunk, type ChunkSection } from './chunk.js';
import { entriesOf, REGION_SIDE, unpackChunk, type RegionEntry } from './region.js';

/** A position that counts chunks, and not blocks. */
type ChunkPosition = Pick<DamagedChunk, 'x' | 'z'>;

export interface RegionFile {
  readonly bytes: Buffer;
  readonly name: string;
  /** Returns another file of the same folder, or undefined if there is none. */
  readSibling(name: string): Promise<Buffer | undefined>;
  /** A file of the folder `entities` has no blocks. It is only read to report what is left out. */
  readonly hasOnlyEntities?: boolean;
}

export const REGION_NAME = /^r\.(-?\d{1,5})\.(-?\d{1,5})\.mca$/;

/** Returns the position of a region's first chunk, if the name of its file tells that. */
function cornerOf(name: string): ChunkPosition | undefined {
  const [, x, z] = REGION_NAME.exec(name) ?? [];
  return x && z ? { x: Number(x) * REGION_SIDE, z: Number(z) * REGION_SIDE } : undefined;
}

/** Reads the region files of one world into a builder. */
export class RegionReader {
  readonly #reading: Reading;
  readonly #legacyIds: LegacyIds;
  readonly #strings = new NbtStrings();
  readonly #unfinished: DraftSection[] = [];
  readonly #damaged: DamagedChunk[] = [];
  #unpackedBytes = 0;

  constructor(reading: Reading) {
    this.#reading = reading;
    this.#legacyIds = new LegacyIds(reading.builder);
  }

  /** `shareOf` turns the part of this file that is done into the part of the world that is done. */
  async read(file: RegionFile, shareOf = (done: number): number => done): Promise<void> {
    const corner = cornerOf(file.name);
    const entries = entriesOf(file.bytes);
    for (const [index, entry] of entries.entries()) {
      const slot = { x: (corner?.x ?? 0) + entry.x, z: (corner?.z ?? 0) + entry.z };
      const chunk = await this.#tryChunk(file, entry, slot);
      if (this.#unpackedBytes > LIMITS.worldBytes) {
        throw tooLarge(`its chunks are over ${LIMITS.worldBytes / MEBIBYTE} MiB once unpacked`);
      }
      // As in Minecraft, the name of the file wins, because builders move a map by renaming it.
      if (chunk) await this.#add(chunk, corner ? slot : ownPosition(chunk, slot));
      await this.#reading.progress.step('reading', shareOf((index + 1) / entries.length));
    }
  }

  /** Call this after the last file, because a fence may join a block of any other file. */
  async finish(): Promise<FileFacts> {
    const { builder, progress } = this.#reading;
    const [first] = this.#damaged;
    if (first && builder.sections.size === 0) {
      throw damaged(`no blocks could be read; in chunk ${first.x}, ${first.z}, ${first.reason}`);
    }
    await fitToNeighbors(builder, this.#unfinished, progress);
    return { format: 'anvil', damagedChunks: this.#damaged };
  }

  async #tryChunk(
    file: RegionFile,
    entry: RegionEntry,
    slot: ChunkPosition,
  ): Promise<Chunk | undefined> {
    async function readOwnFile(): Promise<Buffer> {
      const name = `c.${slot.x}.${slot.z}.mcc`;
      const bytes = await file.readSibling(name);
      if (!bytes) throw damaged(`its file ${name} is missing`);
      return bytes;
    }
    let bytes: Buffer | undefined;
    try {
      bytes = await unpackChunk(file.bytes, entry, readOwnFile);
      return readChunk(parseNbt(bytes, { strings: this.#strings }));
    } catch (error) {
      const fault = error instanceof MapFault ? error : undefined;
      const reason = fault?.detail ?? clauseOf(error);
      if (file.hasOnlyEntities) this.#reading.builder.drop('damaged chunk of entities');
      else this.#damaged.push({ ...slot, reason });
      // A chunk that is refused for its size has cost that much work.
      if (fault?.verdict === 'too large') this.#unpackedBytes += LIMITS.chunkBytes;
      return undefined;
    } finally {
      this.#unpackedBytes += bytes?.length ?? 0;
    }
  }

  async #add(chunk: Chunk, { x, z }: ChunkPosition): Promise<void> {
    const { builder, progress } = this.#reading;
    for (const section of chunk.sections) {
      const corner = { x: x * 16, y: section.y, z: z * 16 };
      this.#addSection(corner, section, chunk);
    }
    for (const tags of chunk.blockEntities) {
      const y = asInteger(tags.y);
      if (y === undefined) continue;
      const position = { x: x * 16 + (Number(tags.x) & 15), y, z: z * 16 + (Number(tags.z) & 15) };
      addBlockEntity(builder, { position, tags }, chunk.dataVersion);
      await progress.pause();
    }
    dropEntities(builder, chunk.entities);
  }

  #addSection(corner: Position, section: ChunkSection, { isUnfinished }: Chunk): void {
    if ('numbers' in section) {
      this.#addDraft(corner, this.#legacyIds.replaceAll(section.numbers), isUnfinished);
      return;
    }
    const { builder } = this.#reading;
    const palette = section.palette.map((block) => builder.idOf(block));
    const compact = { corner, palette, indexes: section.indexes };
    if (isUnfinished) this.#addDraft(corner, idsOf(compact), true);
    else builder.setCompactSection(compact, section.count);
  }

  #addDraft(corner: Position, ids: Uint16Array, isUnfinished: boolean): void {
    const added = this.#reading.builder.setSection(corner, ids);
    if (added && isUnfinished) this.#unfinished.push(added);
  }
}

function ownPosition({ x, z }: Chunk, slot: ChunkPosition): ChunkPosition {
  if (x === undefined || z === undefined) return slot;
  return Math.max(Math.abs(x), Math.abs(z)) * 16 > FARTHEST ? slot : { x, z };
}
