import { storedJson, type Json } from '@arenakit/base';
import * as z from 'zod/mini';
import { locationSchema, type Location } from '../../contracts/world/position.js';
import type { DocumentFormat } from '../../kernel/document.js';

/**
 * What one player handed in at one join. It is owed to them while its serial is above the receipt
 * that the host saves with them, and means nothing after that, so a late deletion is harmless.
 */
export interface Deposit {
  readonly player: string;
  /** For an owner who reads the file. */
  readonly name: string;
  /** Even, and rising. While the player is in the round, their receipt is one less. */
  readonly serial: number;
  readonly saved: Json;
  readonly origin: Location;
  readonly exit?: Location | undefined;
}

/** Players who join together share a document, and so a disk sync. */
export const BELONGINGS_FORMAT: DocumentFormat<readonly Deposit[]> = {
  collection: 'belongings',
  schema: z.array(
    z.object({
      player: z.string(),
      name: z.string(),
      serial: z.int(),
      saved: storedJson,
      origin: locationSchema,
      exit: z.optional(locationSchema),
    }),
  ),
};

/** Whether a receipt says that the player's own things are in storage. */
export function isDeposited(receipt: number): boolean {
  return receipt % 2 === 1;
}
