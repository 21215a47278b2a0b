import type { Frame } from '../../src/view/state.js';
import type { Size } from '../size.js';

export interface Point {
  readonly x: number;
  readonly z: number;
}

/** About this many blocks fit across the shorter side of a player's view. */
const PLAYER_VIEW = 21;

/** Converts positions in the world to pixels of the map's layer, and a pointer's position back. */
export class Camera {
  readonly frame: Frame;
  /** The number of pixels per block. */
  readonly scale: number;
  /** The position of the layer's corner in the viewport. */
  readonly offset: { readonly left: number; readonly top: number };

  /** The camera follows `focus`. Without a focus, it shows the whole frame. */
  constructor(frame: Frame, { width, height }: Size, focus: Point | undefined) {
    const across = frame.width * frame.step;
    const down = frame.depth * frame.step;
    const scale = focus
      ? Math.min(width, height) / PLAYER_VIEW
      : Math.min(width / across, height / down);
    const middle = focus ?? { x: frame.x + across / 2, z: frame.z + down / 2 };
    this.frame = frame;
    this.scale = scale > 4 ? Math.floor(scale) : scale;
    this.offset = {
      left: Math.round(width / 2 - (middle.x - frame.x) * this.scale),
      top: Math.round(height / 2 - (middle.z - frame.z) * this.scale),
    };
  }

  /** Returns the CSS style that puts an element at this point. */
  place({ x, z }: Point): { translate: string } {
    const { frame, scale } = this;
    return { translate: `${(x - frame.x) * scale}px ${(z - frame.z) * scale}px` };
  }

  /** Returns the CSS style that makes an element cover a box of whole blocks. */
  cover(min: Point, max: Point): Record<string, string> {
    const length = (axis: keyof Point): string => `${(max[axis] - min[axis] + 1) * this.scale}px`;
    return { ...this.place(min), width: length('x'), height: length('z') };
  }

  /** Returns the point in the world under a pointer that is over `viewport`. */
  locate(viewport: Element, pointer: Pick<MouseEvent, 'clientX' | 'clientY'>): Point {
    const { left, top } = viewport.getBoundingClientRect();
    return {
      x: this.frame.x + (pointer.clientX - left - this.offset.left) / this.scale,
      z: this.frame.z + (pointer.clientY - top - this.offset.top) / this.scale,
    };
  }

  /** Returns the index of the cell at a point, or undefined outside the frame. */
  indexOf({ x, z }: Point): number | undefined {
    const { frame } = this;
    const column = (x - frame.x) / frame.step;
    const row = (z - frame.z) / frame.step;
    const inside = column >= 0 && column < frame.width && row >= 0 && row < frame.depth;
    return inside ? Math.floor(row) * frame.width + Math.floor(column) : undefined;
  }
}

export const blockOf = ({ x, z }: Point): Point => ({ x: Math.floor(x), z: Math.floor(z) });
