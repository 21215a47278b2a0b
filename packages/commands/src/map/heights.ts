import type { Bounds } from '@arenakit/core';
import type { Call } from '../call.js';

const HEIGHTS = { min: -64, max: 319 };

/** Refuses blocks that would lie where no client can see them. */
export function assertWithinHeights({ min, max }: Bounds, { refuse }: Call): void {
  if (min.y >= HEIGHTS.min && max.y <= HEIGHTS.max) return;
  refuse('arenakit.paste.too-tall', { from: min.y, to: max.y, ...HEIGHTS });
}
