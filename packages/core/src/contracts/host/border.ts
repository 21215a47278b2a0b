import type { Position } from '../world/position.js';

/** A square wall without a top or a bottom. Its size changes at a steady speed. */
export interface HostBorder {
  readonly center: Pick<Position, 'x' | 'z'>;
  /** The length of a side in blocks, at the moment when the host receives the border. */
  readonly size: number;
  /** The border has this size after `ticks` ticks, and then keeps it. */
  readonly finalSize: number;
  readonly ticks: number;
  /** The health that a player loses in each second outside the border. */
  readonly damage: number;
}

function borderSizeAfter({ size, finalSize, ticks }: HostBorder, elapsed: number): number {
  return elapsed >= ticks ? finalSize : size + ((finalSize - size) * elapsed) / ticks;
}

/** Returns the border as it is after this many ticks, with the rest of its movement. */
export function borderAfter(border: HostBorder, elapsed: number): HostBorder {
  const ticks = Math.max(0, border.ticks - elapsed);
  return { ...border, size: borderSizeAfter(border, elapsed), ticks };
}

export function isInsideBorder(border: HostBorder, elapsed: number, { x, z }: Position): boolean {
  const { center } = border;
  const gap = Math.max(Math.abs(x - center.x), Math.abs(z - center.z));
  return gap <= borderSizeAfter(border, elapsed) / 2;
}
