import type { Block, Position } from '@arenakit/core';

/** A box of blocks, apart from any world. It survives `JSON.stringify`. */
export interface Schematic {
  /** Along x, y and z. */
  readonly width: number;
  readonly height: number;
  readonly length: number;
  /** From where its author stood to its lowest corner. */
  readonly offset: Position;
  readonly palette: readonly Block[];
  /** Indexes into `palette`. The block at x, y, z is number `x + (z + y * length) * width`. */
  readonly blocks: readonly number[];
  /** How many it has of each type that Minecraft 1.21.4 lacks. Absent if that was not checked. */
  readonly unknownBlocks?: Readonly<Record<string, number>>;
}

/** The maps that admins may paste. */
export interface SchematicSource {
  names(): readonly string[];
  /** Is only given one of `names`. The message of a rejection is shown to the admin. */
  load(name: string): Promise<Schematic>;
}
