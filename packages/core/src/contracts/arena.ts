import type { JsonObject } from '@arenakit/base';
import type { Bounds } from './world/bounds.js';
import type { Location } from './world/position.js';

/**
 * A place where rounds are played. The object is frozen, and each edit of the arena makes a new
 * one.
 */
export interface Arena {
  /** The arena's name in lower case. A copy has its template's id and a number, such as `pit#3`. */
  readonly id: string;
  /** The id of the arena that this one was copied from. Only a copy has it. */
  readonly template?: string;
  readonly displayName: string;
  readonly world: string;
  /** The places where players appear. There is always at least one. */
  readonly spawns: readonly Location[];
  readonly bounds?: Bounds;
  /** The values that the plugin has stored with `ArenaFactory.setData`. */
  readonly data: JsonObject;
}

/** Returns a key that identifies an arena among all plugins. Storage and dropped items use it. */
export function arenaKey(pluginId: string, arenaId: string): string {
  return `${pluginId.replaceAll('%', '%25').replaceAll('/', '%2f')}/${arenaId}`;
}
