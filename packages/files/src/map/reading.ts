import type { MapBuilder } from './builder.js';
import type { LoadedMap } from './loaded-map.js';
import type { Progress } from './progress.js';

/** The things that the reader of every format works with. */
export interface Reading {
  readonly builder: MapBuilder;
  readonly progress: Progress;
  /** The most blocks that the box of a file may hold, with its air. */
  readonly largestVolume: number;
}

/** The facts that a reader returns. It puts the blocks into the builder. */
export type FileFacts = Pick<LoadedMap, 'format' | 'box' | 'offset' | 'spawn'> &
  Partial<Pick<LoadedMap, 'damagedChunks'>>;
