import type { Schematic } from '@arenakit/core';

export type { Schematic };

/** The maps that admins may paste. */
export interface SchematicSource {
  names(): readonly string[];
  /** Is only given one of `names`. The message of a rejection is shown to the admin. */
  load(name: string): Promise<Schematic>;
}
