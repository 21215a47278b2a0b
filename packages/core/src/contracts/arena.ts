import type { JsonObject } from '@arenakit/base';
import type { Bounds } from './world/bounds.js';
import type { Location } from './world/position.js';

/** A frozen view: an edit makes a new one. */
export interface Arena {
  /** Its name in lower case. A copy's is its template's with a number: `pit#3`. */
  readonly id: string;
  /** Only on a copy: the id of the arena that it was made from. */
  readonly template?: string;
  readonly displayName: string;
  readonly world: string;
  /** Never empty. */
  readonly spawns: readonly Location[];
  readonly bounds?: Bounds;
  /** The plugin's own. */
  readonly data: JsonObject;
}

/** Names an arena across plugins: in storage, and on the items dropped in it. */
export function arenaKey(pluginId: string, arenaId: string): string {
  return `${pluginId.replaceAll('%', '%25').replaceAll('/', '%2f')}/${arenaId}`;
}
