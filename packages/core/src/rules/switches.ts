import type { HostPlayer } from '../contracts/host/player.js';
import type { PressListener, SwitchListener } from '../contracts/host/switch-port.js';
import type { Position } from '../contracts/world/position.js';
import type { Channel } from '../kernel/channel.js';
import type { Rollbacks } from '../recovery/rollback/rollbacks.js';
import type { Membership } from '../round/members/membership.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';
import { reaches } from './reach.js';

interface SwitchRulesDependencies {
  readonly players: PlayerRegistry;
  readonly rollbacks: Rollbacks;
  readonly serverChannel: Channel;
}

function listenInRound(member: Membership): PressListener {
  const { round } = member;
  const { rollback } = round.arenaUse;
  return {
    tag: rollback?.arenaKey,
    mayHold: () => member.inPlay,
    pressed({ kind, position, block }) {
      round.emit(`${kind}:pressed`, { player: member.api, position, block });
    },
    released({ kind, position, block }) {
      if (rollback?.config) round.emit(`${kind}:released`, { position, block });
    },
  };
}

/** Emits the events of buttons, levers and plates, in the player's round or else on the server. */
export function switchRules(deps: SwitchRulesDependencies): SwitchListener {
  const { players, serverChannel } = deps;
  const { members } = players;

  const listenOutside = (player: HostPlayer, pressed: Position): PressListener => ({
    tag: undefined,
    mayHold: () => !members.has(player.id) && reaches(deps, player, pressed),
    pressed({ kind, position, block }) {
      serverChannel.emit(`server:${kind}`, { player, position, block });
    },
    released: () => undefined,
  });

  return {
    mayPress(player, position) {
      if (!players.mayAct(player) || !reaches(deps, player, position)) return undefined;
      const member = members.get(player.id);
      return member ? listenInRound(member) : listenOutside(player, position);
    },

    pulled(player, lever) {
      const member = members.get(player.id);
      if (member) member.round.emit('lever:pulled', { player: member.api, ...lever });
      else serverChannel.emit('server:lever', { player, ...lever });
    },
  };
}
