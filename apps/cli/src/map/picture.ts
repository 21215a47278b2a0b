import type { GameMap, Position } from '@arenakit/core';
import { PNG } from 'pngjs';
import { colorOfBlock } from './block-colors.js';

/** A small map is enlarged to at most this many pixels a side. */
const ENLARGED_SIDE = 1024;
const MOST_PIXELS_PER_BLOCK = 16;
/** In a map that is wider than this, one pixel stands for several blocks. */
const LONGEST_SIDE = 2048;
const BACKGROUND = 0x14161c;

/** The highest block in each cell of a grid. A cell is one block, unless the map is very wide. */
class TopView {
  readonly blocksPerCell: number;
  readonly width: number;
  readonly length: number;
  readonly #min: Position;
  readonly #heights: Float32Array;
  readonly #colors: Uint32Array;

  constructor({ bounds: { min, max }, sections }: GameMap) {
    const width = max.x - min.x + 1;
    const length = max.z - min.z + 1;
    this.blocksPerCell = Math.ceil(Math.max(width, length) / LONGEST_SIDE);
    this.width = Math.ceil(width / this.blocksPerCell);
    this.length = Math.ceil(length / this.blocksPerCell);
    this.#min = min;
    this.#heights = new Float32Array(this.width * this.length).fill(-Infinity);
    this.#colors = new Uint32Array(this.width * this.length);
    for (const { corner, palette, blocks } of sections) {
      const colors = palette.map(colorOfBlock);
      for (let column = 0; column < 256; column++) {
        let y = 15;
        while (y >= 0 && colors[blocks[column + y * 256] ?? 0] === undefined) y--;
        if (y < 0) continue;
        const at = { x: corner.x + (column & 15), y: corner.y + y, z: corner.z + (column >> 4) };
        this.#add(at, colors[blocks[column + y * 256] ?? 0] ?? 0);
      }
    }
  }

  /** Returns red, green and blue. The light comes from the north-west, so that heights show. */
  colorAt(x: number, z: number): number[] {
    const height = this.#heightAt(x, z);
    if (height === undefined) return channelsOf(BACKGROUND);
    const north = this.#heightAt(x, z - 1) ?? height;
    const west = this.#heightAt(x - 1, z) ?? height;
    const rise = Math.max(-4, Math.min(3, 2 * height - north - west));
    const color = channelsOf(this.#colors[x + z * this.width] ?? 0);
    return color.map((channel) => Math.min(255, Math.round(channel * (1 + rise * 0.07))));
  }

  #heightAt(x: number, z: number): number | undefined {
    const height = x < 0 || z < 0 ? undefined : this.#heights[x + z * this.width];
    return height === -Infinity ? undefined : height;
  }

  #add({ x, y, z }: Position, color: number): void {
    const east = Math.floor((x - this.#min.x) / this.blocksPerCell);
    const south = Math.floor((z - this.#min.z) / this.blocksPerCell);
    const cell = east + south * this.width;
    if (y <= (this.#heights[cell] ?? Infinity)) return;
    this.#heights[cell] = y;
    this.#colors[cell] = color;
  }
}

const channelsOf = (color: number): number[] => [color >> 16, (color >> 8) & 255, color & 255];

/** Draws a map from above, with north at the top, and returns the bytes of a PNG file. */
export function drawMap(map: GameMap): { png: Buffer; width: number; height: number } {
  const view = new TopView(map);
  const fitting = Math.floor(ENLARGED_SIDE / Math.max(view.width, view.length));
  const zoom = Math.max(1, Math.min(MOST_PIXELS_PER_BLOCK, fitting));
  const width = view.width * zoom;
  const height = view.length * zoom;
  const image = new PNG({ width, height });
  for (let z = 0; z < view.length; z++) {
    for (let x = 0; x < view.width; x++) {
      const pixel = Uint8Array.of(...view.colorAt(x, z), 255);
      for (let row = z * zoom; row < (z + 1) * zoom; row++) {
        const start = (row * width + x * zoom) * 4;
        image.data.fill(pixel, start, start + zoom * 4);
      }
    }
  }
  return { png: PNG.sync.write(image), width, height };
}
