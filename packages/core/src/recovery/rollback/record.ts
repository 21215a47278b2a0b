import { storedJson, type Json } from '@arenakit/base';
import * as z from 'zod/mini';
import { blockSchema, type Block } from '../../contracts/world/block.js';
import { boundsSchema, type Bounds } from '../../contracts/world/bounds.js';
import { positionSchema, type Position } from '../../contracts/world/position.js';
import type { DocumentFormat } from '../../kernel/document.js';

/** What stood at a position before any round changed it. */
export interface Original {
  readonly position: Position;
  readonly block: Block;
}

/**
 * Part of the way back for one arena; while any exists, the arena is dirty. Records do not depend on
 * each other, and applying one twice does no harm, so recovery may be interrupted anywhere.
 */
export interface RollbackRecord {
  readonly plugin: string;
  readonly arena: string;
  readonly world: string;
  /** Restored first. */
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
