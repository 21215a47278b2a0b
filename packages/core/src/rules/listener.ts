import type { Services } from '../engine/services.js';
import type { HostListener } from '../host/listener.js';
import { announceReturn, drop, resume } from '../player/absence.js';
import { blockRules } from './blocks.js';
import { chatRules } from './chat.js';
import { combatRules } from './combat.js';
import { itemRules } from './items.js';
import { movementRules } from './movement.js';

/** The engine, as its host sees it. */
export function createListener(services: Services): HostListener {
  const { scheduler, claims, belongings, rewards, members, seats, serverChannel } = services;
  return {
    ...blockRules(services),
    ...itemRules(services),
    ...combatRules(services),
    ...movementRules(services),
    ...chatRules(services),
    commands: services.commands,

    tick() {
      claims.restorer.tick();
      scheduler.advance();
      scheduler.runDeferred();
    },

    connected(player) {
      const member = members.get(player.id);
      const back = member && resume(member, player);
      if (!back) belongings.welcome(player);
      services.interceptors.connected(player);
      if (back) announceReturn(member);
      serverChannel.emit('server:connect', { player });
    },

    disconnected(player) {
      belongings.seeOff(player, () => {
        seats.get(player.id)?.cancel('offline');
        const member = members.get(player.id);
        if (member) drop(member);
        else services.interceptors.departing(player);
        services.connections.end(player);
        serverChannel.emit('server:disconnect', { player });
      });
    },

    async beforeSave() {
      await Promise.all([claims.store.flush(), belongings.store.flush(), rewards.store.flush()]);
    },
  };
}
