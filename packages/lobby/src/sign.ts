import {
  blockKey,
  blockProperties,
  blockType,
  locationSchema,
  type DocumentFormat,
  type Location,
  type Position,
} from '@arenakit/core';
import * as z from 'zod/mini';

/** A lobby sign as it is stored. The object is frozen. */
export interface LobbySign {
  /** The id of the sign's plugin. */
  readonly plugin: string;
  /** The id of the sign's arena. */
  readonly arena: string;
  readonly type: 'status' | 'players';
  /** A `players` sign with index n lists players 4n-3 to 4n. */
  readonly index?: number | undefined;
  readonly location: Location;
  /** The block that is placed if the sign is missing from the world. */
  readonly state: string;
}

export const SIGN_FORMAT: DocumentFormat<LobbySign> = {
  collection: 'signs',
  schema: z.object({
    plugin: z.string(),
    arena: z.string(),
    type: z.enum(['status', 'players']),
    index: z.optional(z.int().check(z.positive())),
    location: locationSchema,
    state: z.string(),
  }),
};

export const signKey = (world: string, position: Position): string =>
  `${world}/${blockKey(position).replaceAll(',', '/')}`;

/** Returns the position of the block that a sign stands on, hangs from or is fixed to. */
export function supportOf({ location: { x, y, z }, state }: LobbySign): Position {
  const type = blockType({ state });
  if (type.endsWith('_hanging_sign')) return { x, y: y + 1, z };
  if (!type.endsWith('_wall_sign')) return { x, y: y - 1, z };
  const { facing } = blockProperties({ state });
  if (facing === 'east' || facing === 'west') return { x: facing === 'east' ? x - 1 : x + 1, y, z };
  return { x, y, z: facing === 'south' ? z - 1 : z + 1 };
}
