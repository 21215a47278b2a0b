import { locationSchema, type Item, type Json, type Location } from '@arenakit/core';
import { itemSchema, positionSchema } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { belongingsSchema, type Belongings } from '../player/belongings.js';
import { chunkSchema, type SavedChunk } from '../world/chunk.js';

export type SavedItem = {
  readonly item: Item;
  readonly position: { readonly x: number; readonly y: number; readonly z: number };
  /** Names the round that the item belongs to. */
  readonly tag?: string | undefined;
};

export interface PlayerRecord {
  readonly kind: 'player';
  readonly id: string;
  readonly name: string;
  readonly location: Location;
  readonly receipt: number;
  readonly belongings: Belongings;
}

interface WorldRecord {
  readonly kind: 'world';
  readonly name: string;
  readonly items: readonly SavedItem[];
}

interface ChunkRecord {
  readonly kind: 'chunk';
  readonly world: string;
  readonly chunk: SavedChunk;
}

/** One separately stored part of the host's state. */
export type HostRecord = PlayerRecord | WorldRecord | ChunkRecord;

export const recordSchema: z.ZodMiniType<HostRecord> = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('player'),
    id: z.string(),
    name: z.string(),
    location: locationSchema,
    receipt: z.int(),
    belongings: belongingsSchema,
  }),
  z.object({
    kind: z.literal('world'),
    name: z.string(),
    items: z.array(
      z.object({ item: itemSchema, position: positionSchema, tag: z.optional(z.string()) }),
    ),
  }),
  z.object({ kind: z.literal('chunk'), world: z.string(), chunk: chunkSchema }),
]);

/**
 * Version 2 has more fields in a player's belongings. `belongingsSchema` fills in the missing ones,
 * because deposits and recordings need that too. The higher version stops an older release from
 * opening the document and dropping those fields.
 */
export const toVersion2 = (data: Json): Json => data;

export const PLAYER_KEY_PREFIX = 'player/';

export function keyOf(record: HostRecord): string {
  switch (record.kind) {
    case 'player':
      return PLAYER_KEY_PREFIX + record.id;
    case 'world':
      return `world/${record.name}`;
    case 'chunk':
      return `chunk/${record.world}/${record.chunk.x}/${record.chunk.z}`;
  }
}
