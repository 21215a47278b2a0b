import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ConsoleState, Frame } from '../../src/view/state.js';
import { view } from '../store.js';
import { blockColor, mix, type Rgb } from './block-colors.js';

/** A block this far below the map's ceiling is drawn neither lighter nor darker. */
const USUAL_GROUND = 4;
const GLOW_TICKS = 40;
const GLOW: Rgb = [40, 225, 200];
const LIGHT: Rgb = [255, 255, 255];
const SHADE: Rgb = [8, 14, 24];

const lastRestored = computed(() =>
  view.cells.value.reduce((latest, cell) => Math.max(latest, cell?.[2] ?? -Infinity), -Infinity),
);
/** This clock stops while nothing glows, so that the map is not repainted then. */
const glowClock = computed(() => Math.min(view.tick.value, lastRestored.value + GLOW_TICKS));

/**
 * Paints one pixel for each cell. Light comes from the north-west, and deeper blocks are darker.
 */
function paint(
  { width, depth, ceiling }: Frame,
  cells: ConsoleState['cells'],
  now: number,
): ImageData {
  const image = new ImageData(width, depth);
  cells.forEach((cell, index) => {
    if (!cell) return;
    const [type, y, restoredAt] = cell;
    const above = (other: number): number => Math.sign(y - (cells[other]?.[1] ?? y));
    const slope = above(index - width) + (index % width > 0 ? above(index - 1) : 0);
    const grain =
      ((Math.imul(index, 0x9e3779b1) ^ Math.imul(index * index, 0x85ebca6b)) >>> 29) / 200;
    const light = slope * 0.08 + Math.max(-0.5, (y - ceiling + USUAL_GROUND) * 0.04) - grain;
    const color = mix(blockColor(type), light > 0 ? LIGHT : SHADE, Math.abs(light));
    const glow = restoredAt === undefined ? 0 : Math.max(0, 1 - (now - restoredAt) / GLOW_TICKS);
    image.data.set([...mix(color, GLOW, glow), 255], index * 4);
  });
  return image;
}

export function Ground({ frame }: { readonly frame: Frame }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const cells = view.cells.value;
  const now = glowClock.value;
  useLayoutEffect(() => {
    canvas.current?.getContext('2d')?.putImageData(paint(frame, cells, now), 0, 0);
  }, [frame, cells, now]);
  return <canvas ref={canvas} class="ground" width={frame.width} height={frame.depth} />;
}
