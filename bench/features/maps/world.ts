// Writes a world of Minecraft 1.21.4 for the benchmark `maps`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import nbt from 'prismarine-nbt';

export const VERSION = '1.21.4';
export const HEIGHT = 64;
export const CHUNKS_IN_ROW = 32;

const DATA_VERSION = 4189;
const SECTOR = 4096;
const ZLIB = 2;
/** Sixteen blocks need four bits each, so one half of a long holds eight of them. */
const BLOCKS = `air stone dirt sand gravel glass bricks cobblestone andesite diorite granite
oak_planks red_wool blue_wool coal_ore iron_ore`.split(/\s/);

type Tag = Parameters<typeof nbt.writeUncompressed>[0];
type Fields = Record<string, unknown>;

const compound = (value: Fields): Fields => ({ type: 'compound', name: '', value });
const list = (type: string, value: unknown[]): Fields => ({ type: 'list', value: { type, value } });
const paletteOf = (names: readonly string[]): Fields => {
  const entries = names.map((name) => ({ Name: nbt.string(`minecraft:${name}`) }));
  return list('compound', entries);
};

/** Returns an index into `BLOCKS`. The ground has hills, and is mostly stone. */
function blockAt(x: number, y: number, z: number): number {
  if (y > 48 + 8 * Math.sin(x / 9) + 7 * Math.cos(z / 13)) return 0;
  const hash = Math.imul(x * 73_856_093 + y * 19_349_663 + z * 83_492_791, 0x9e3779b1) >>> 26;
  return hash > 0 && hash < BLOCKS.length ? hash : 1;
}

class WorldWriter {
  blockCount = 0;

  #states(chunkX: number, sectionY: number, chunkZ: number): Fields {
    if (sectionY < 0 || sectionY * 16 >= HEIGHT) return compound({ palette: paletteOf(['air']) });
    const halves = new Int32Array(512);
    for (let index = 0; index < 4096; index++) {
      const z = chunkZ * 16 + ((index >> 4) & 15);
      const block = blockAt(chunkX * 16 + (index & 15), sectionY * 16 + (index >> 8), z);
      halves[index >> 3] = (halves[index >> 3] ?? 0) | (block << ((index & 7) * 4));
      if (block !== 0) this.blockCount++;
    }
    const longs = Array.from({ length: 256 }, (_, n) => [halves[n * 2 + 1], halves[n * 2]]);
    return compound({ palette: paletteOf(BLOCKS), data: { type: 'longArray', value: longs } });
  }

  chunk(x: number, z: number): Buffer {
    const sections = Array.from({ length: 24 }, (_, index) => ({
      Y: nbt.byte(index - 4),
      block_states: this.#states(x, index - 4, z),
      biomes: compound({ palette: list('string', ['minecraft:plains']) }),
    }));
    const root = compound({
      DataVersion: nbt.int(DATA_VERSION),
      Status: nbt.string('minecraft:full'),
      xPos: nbt.int(x),
      zPos: nbt.int(z),
      LastUpdate: nbt.long([0, 0]),
      InhabitedTime: nbt.long([0, 0]),
      sections: list('compound', sections),
      block_entities: list('end', []),
    });
    return deflateSync(nbt.writeUncompressed(root as unknown as Tag));
  }
}

/** Writes up to 1,024 chunks, in rows along x. Returns the number of blocks that are not air. */
export function writeWorld(folder: string, chunks: number): number {
  const writer = new WorldWriter();
  const header = Buffer.alloc(2 * SECTOR);
  const parts = [header];
  let sector = 2;
  for (let index = 0; index < chunks; index++) {
    const packed = writer.chunk(index % CHUNKS_IN_ROW, Math.floor(index / CHUNKS_IN_ROW));
    const sectors = Math.ceil((packed.length + 5) / SECTOR);
    const part = Buffer.alloc(sectors * SECTOR);
    part.writeUInt32BE(packed.length + 1);
    part.writeUInt8(ZLIB, 4);
    packed.copy(part, 5);
    header.writeUInt32BE((sector << 8) | sectors, index * 4);
    parts.push(part);
    sector += sectors;
  }
  mkdirSync(join(folder, 'region'));
  writeFileSync(join(folder, 'region', 'r.0.0.mca'), Buffer.concat(parts));
  return writer.blockCount;
}
