import type { Services } from '../engine/services.js';
import type { HostListener } from '../host/listener.js';
import { mayAct, reaches } from './reach.js';

type ItemRules = Pick<
  HostListener,
  'mayUseContainer' | 'mayDrop' | 'mayPickUp' | 'tagFor' | 'mayUseItem' | 'heldChanged' | 'sneaked'
>;

const ARMOUR_AND_OFF_HAND = [36, 37, 38, 39, 40];

/**
 * Keeps a round's items apart from everyone's own. A round's would be smuggled out if an outsider
 * took them, and an outsider's would be lost with the rollback.
 */
export function itemRules(services: Services): ItemRules {
  const { members, claims, interceptors } = services;
  return {
    mayUseContainer(player, position) {
      if (!mayAct(services, player) || !reaches(services, player, position)) return false;
      const logged = claims.originals.holdersOf(player.location.world, position).length > 0;
      return members.has(player.id) || !logged;
    },

    mayDrop: (player) => mayAct(services, player),

    mayPickUp: (player, tag) =>
      mayAct(services, player) && tag === members.get(player.id)?.round.lease.claim?.owner,

    mayUseItem: (player, use) => mayAct(services, player) && interceptors.mayUseItem(player, use),

    heldChanged: (player) => interceptors.noteHeld(player),

    sneaked(player, { sneaking }) {
      for (const slot of [player.heldSlot, ...ARMOUR_AND_OFF_HAND]) {
        if (mayAct(services, player))
          interceptors.mayUseSlot(player, { kind: 'sneak', sneaking }, slot);
      }
    },

    tagFor(origin, player) {
      const claim = player
        ? members.get(player.id)?.round.lease.claim
        : claims.at(origin.world, origin);
      if (!claim?.config) return undefined;
      claim.commit();
      return claim.owner;
    },
  };
}
