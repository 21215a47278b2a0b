import type { Services } from '../engine/services.js';
import type { HostListener } from '../host/listener.js';
import { blockRules } from './blocks.js';
import { chatRules } from './chat.js';
import { combatRules } from './combat.js';
import { itemRules } from './items.js';
import { movementRules } from './movement.js';

/** The engine, as its host sees it. */
export function createListener(services: Services): HostListener {
  const { scheduler, claims, belongings, members, seats, serverChannel } = services;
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
      belongings.welcome(player);
      services.interceptors.connected(player);
      serverChannel.emit('server:connect', { player });
    },

    disconnected(player) {
      seats.get(player.id)?.cancel('offline');
      const member = members.get(player.id);
      if (member) member.round.roster.remove(member, 'disconnect');
      else services.interceptors.departing(player);
      services.connections.end(player);
      serverChannel.emit('server:disconnect', { player });
    },

    async beforeSave() {
      await Promise.all([claims.store.flush(), belongings.store.flush()]);
    },
  };
}
