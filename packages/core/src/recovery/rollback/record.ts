import { storedJson, type Json } from '@arenakit/base';
import * as z from 'zod/mini';
import { blockSchema, type Block } from '../../contracts/world/block.js';
import { boundsSchema, type Bounds } from '../../contracts/world/bounds.js';
import { positionSchema, type Position } from '../../contracts/world/position.js';
import type { DocumentFormat } from '../../kernel/document.js';

/** The block that was at a position before any round changed it. */
export interface Original {
  readonly position: Position;
  readonly block: Block;
}

/**
 * A part of the data that restores one arena. While any record exists, the arena needs restoring.
 * Records do not depend on each other, and it is safe to apply one twice. So recovery can be
 * interrupted at any point.
 */
export interface RollbackRecord {
  readonly plugin: string;
  readonly arena: string;
  readonly world: string;
  /** A snapshot of the blocks inside the bounds. It is restored before the `originals`. */
  readonly baseline?: { readonly bounds: Bounds; readonly saved: Json };
  readonly originals: Original[];
}

export const ROLLBACK_FORMAT: DocumentFormat<RollbackRecord> = {
  collection: 'rollback',
  schema: z.object({
    plugin: z.string(),
    arena: z.string(),
    world: z.string(),
    baseline: z.optional(z.object({ bounds: boundsSchema, saved: storedJson })),
    originals: z.array(z.object({ position: positionSchema, block: blockSchema })),
  }),
};
