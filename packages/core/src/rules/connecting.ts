import { isText } from '@arenakit/text';
import type { HostListener } from '../contracts/host/listener.js';
import { plainReason } from '../contracts/host/login.js';
import type { Connections } from '../extensions/connections.js';
import type { PlayerInterceptors } from '../extensions/player-interceptors.js';
import type { Channel } from '../kernel/channel.js';
import type { Belongings } from '../recovery/belongings/belongings.js';
import type { Rewards } from '../recovery/rewards/rewards.js';
import { announceReturn, keepPlaceOrLeave, reconnect } from '../round/members/absence.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';

const REFUSED = 'You may not join this server.';

interface ConnectionRulesDependencies {
  readonly players: PlayerRegistry;
  readonly belongings: Belongings;
  readonly rewards: Rewards;
  readonly interceptors: PlayerInterceptors;
  readonly connections: Connections;
  readonly serverChannel: Channel;
}

/** Decides what happens to a player's round and belongings when they connect or disconnect. */
export function connectionRules(
  deps: ConnectionRulesDependencies,
): Pick<HostListener, 'reviewLogin' | 'connected' | 'disconnected'> {
  const { players, belongings, rewards, interceptors, connections, serverChannel } = deps;
  return {
    reviewLogin({ id, name, address }) {
      const event = { id, name, address, reason: REFUSED as unknown };
      if (serverChannel.ask('server:login', event)) return undefined;
      // A plugin in JavaScript may have set the reason to anything. The login is still refused.
      const { reason } = event;
      return ((typeof reason === 'string' || isText(reason)) && plainReason(reason)) || REFUSED;
    },

    connected(player) {
      const member = players.members.get(player.id);
      const back = member && reconnect(member, player, rewards);
      if (!back) belongings.onConnect(player);
      interceptors.connected(player);
      if (back) announceReturn(member);
      serverChannel.emit('server:connect', { player });
    },

    disconnected(player) {
      belongings.onDisconnect(player, () => {
        players.seats.get(player.id)?.cancel('offline');
        const member = players.members.get(player.id);
        if (member) keepPlaceOrLeave(member);
        else interceptors.departing(player);
        connections.end(player);
        serverChannel.emit('server:disconnect', { player });
      });
    },
  };
}
