import { storedJson, type Json } from '@arenakit/base';
import * as z from 'zod/mini';
import { locationSchema, type Location } from '../../contracts/world/position.js';
import type { DocumentFormat } from '../../kernel/document.js';

/**
 * A deposit is the stored copy of the belongings that one player had at one join. A receipt is a
 * number that the host saves together with the player's inventory. The deposit is owed to the
 * player while its serial is higher than their receipt. After that it is ignored, so it is safe to
 * delete it late.
 */
export interface Deposit {
  readonly player: string;
  /** The player's name, for an owner who reads the file. */
  readonly name: string;
  /**
   * An even number that increases with each deposit. While the player is in the round, their
   * receipt is one less.
   */
  readonly serial: number;
  readonly saved: Json;
  readonly origin: Location;
  readonly exit?: Location | undefined;
}

/**
 * In version 2, the hosts put more fields in `saved`. Only a host can read `saved`, so the host fills
 * in the missing ones. The higher version stops an older release from restoring only a part of it.
 */
const toVersion2 = (deposits: Json): Json => deposits;

/** Players who join together share one document, so they need only one disk sync. */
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
  migrations: [toVersion2],
};

/** Returns whether a receipt says that the player's own belongings are in storage. */
export function isDeposited(receipt: number): boolean {
  return receipt % 2 === 1;
}
