import type { Player } from '@arenakit/core';
import type { LeaderChange } from './party-store.js';

/**
 * Passes a party's place in a list to its new leader. `places` is keyed by the ids of leaders and of
 * single players, and keeps its order. A leader who has left the party keeps a place of their own.
 */
export function handOver<Place>(
  places: Map<string, Place>,
  { from, to, left }: LeaderChange,
  placeFor: (leader: Player) => Place,
): void {
  if (!places.has(from.id) || !to.online) return;
  const before = [...places].filter(([id]) => id !== to.id);
  places.clear();
  for (const [id, place] of before) {
    if (id !== from.id || left) places.set(id, place);
    if (id === from.id) places.set(to.id, placeFor(to));
  }
}
