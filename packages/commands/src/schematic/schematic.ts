import type { Schematic } from '@arenakit/core';

export type { Schematic };

/** The maps that admins may paste. */
export interface SchematicSource {
  names(): readonly string[];
  /**
   * Receives only a name that `names` returned. If it rejects, the admin sees the error's message.
   */
  load(name: string): Promise<Schematic>;
}
