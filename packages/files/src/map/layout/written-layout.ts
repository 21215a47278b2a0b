import type { Spot } from '@arenakit/core';

/** One entry in a file's list of spawns. It has no spots if its place could not be understood. */
export interface WrittenSpawn {
  /** The id or the name of a team. It is undefined if any player may appear here. */
  readonly team: string | undefined;
  readonly spots: readonly Spot[];
}

/** The teams and spawns as a file lists them. */
export interface WrittenLayout {
  readonly teams: readonly { id: string; name: string | undefined; color: string | undefined }[];
  readonly spawns: readonly WrittenSpawn[];
}

/** The team under which a reader lists the spawn for spectators. */
export const SPECTATORS = 'spectators';
