import type { HostListener } from '../contracts/host/listener.js';
import type { PlayerInterceptors } from '../extensions/player-interceptors.js';
import type { Rollbacks } from '../recovery/rollback/rollbacks.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';
import { reaches } from './reach.js';

type ItemRules = Pick<
  HostListener,
  'mayUseContainer' | 'mayDrop' | 'mayPickUp' | 'tagFor' | 'mayUseItem' | 'heldChanged' | 'sneaked'
>;

const ARMOUR_AND_OFF_HAND = [36, 37, 38, 39, 40];

interface ItemRulesDependencies {
  readonly players: PlayerRegistry;
  readonly rollbacks: Rollbacks;
  readonly interceptors: PlayerInterceptors;
}

/**
 * Keeps a round's items apart from players' own items. An outsider who took a round's item could
 * keep it. An item that an outsider left in the arena would be lost in the rollback.
 */
export function itemRules(deps: ItemRulesDependencies): ItemRules {
  const { players, rollbacks, interceptors } = deps;
  const { members } = players;
  return {
    mayUseContainer(player, position) {
      if (!players.mayAct(player) || !reaches(deps, player, position)) return false;
      const logged = rollbacks.originals.ownersOf(player.location.world, position).length > 0;
      return members.has(player.id) || !logged;
    },

    mayDrop: (player) => players.mayAct(player),

    mayPickUp: (player, tag) =>
      players.mayAct(player) && tag === members.get(player.id)?.round.arenaUse.rollback?.arenaKey,

    mayUseItem(player, use) {
      const keeps =
        use.kind === 'drop' && !(members.get(player.id)?.round.config.get('itemDrops') ?? true);
      return !keeps && players.mayAct(player) && interceptors.mayUseItem(player, use);
    },

    heldChanged: (player) => interceptors.reportHeldItem(player),

    sneaked(player, { sneaking }) {
      for (const slot of [player.heldSlot, ...ARMOUR_AND_OFF_HAND]) {
        if (players.mayAct(player))
          interceptors.mayUseSlot(player, { kind: 'sneak', sneaking }, slot);
      }
    },

    tagFor(origin, player) {
      const rollback = player
        ? members.get(player.id)?.round.arenaUse.rollback
        : rollbacks.at(origin.world, origin);
      if (!rollback?.config) return undefined;
      rollback.commit();
      return rollback.arenaKey;
    },
  };
}
