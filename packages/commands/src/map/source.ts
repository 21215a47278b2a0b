import type { Bounds, GameMap, Position, Spot } from '@arenakit/core';

/** A team of a map, with the places where its players appear. */
export interface MapTeam {
  readonly id: string;
  /** The colour as the map's file spells it, such as `dark red`. */
  readonly color?: string | undefined;
  readonly spawns: readonly Spot[];
}

/** The teams and spawns that a map's author has written down, in the map's coordinates. */
export interface MapLayout {
  readonly teams: readonly MapTeam[];
  /** The spawns that belong to no team. */
  readonly spawns: readonly Spot[];
  /** The place where spectators appear. */
  readonly spectatorSpawn?: Spot | undefined;
  /** A sentence for each thing that could not be read. */
  readonly warnings: readonly string[];
}

/** A map, with what its source knows about it. */
export interface OfferedMap extends GameMap {
  /** Sentences that the admin should read, such as a list of what was left out. */
  readonly warnings?: readonly string[];
  readonly layout?: MapLayout;
  /** The box of a schematic, with the air around its blocks. */
  readonly box?: Bounds;
  /** The offset from where the author stood to the lowest corner of `box`. */
  readonly offset?: Position;
}

/** The maps that admins may import and paste. */
export interface MapSource {
  names(): readonly string[];
  /**
   * Receives only a name that `names` returned. If it rejects, the admin sees the error's message.
   * `onProgress` takes a number from 0 to 1.
   */
  load(name: string, options?: { onProgress?: (fraction: number) => void }): Promise<OfferedMap>;
}
