import { show, type Logger } from '@arenakit/base';
import type { BodyRules, HostListener } from '../contracts/host/listener.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';

type HealthRules = Pick<
  HostListener,
  'bodyRules' | 'reviewHealing' | 'healed' | 'mayConsume' | 'consumed'
>;

/** A lobby has no config that could turn hunger or hazards off, so it has neither. */
const OUTSIDE_ROUNDS: BodyRules = Object.freeze({
  combat: 'classic',
  hunger: false,
  hazards: false,
});

/**
 * Returns the number that listeners have left in a field of an event. If it is not a finite number
 * from 0, this logs an error and returns the original.
 */
export function editedNumber(edited: unknown, original: number, what: string, log: Logger): number {
  if (edited === original) return original;
  if (typeof edited === 'number' && edited >= 0 && edited < Infinity) return edited;
  log.error(`A listener set ${what} to ${show(edited)}. It must be a finite number from 0.`);
  return original;
}

/** Decides who may heal, eat and drink. */
export function healthRules({ players }: { readonly players: PlayerRegistry }): HealthRules {
  const { members, seats } = players;
  return {
    bodyRules(player) {
      const member = members.get(player.id);
      if (!member) return OUTSIDE_ROUNDS;
      const { config } = member.round;
      const { inPlay } = member;
      return {
        combat: config.get('combat'),
        hunger: inPlay && config.get('hunger'),
        hazards: inPlay,
      };
    },

    reviewHealing(player, { cause, amount }) {
      const member = members.get(player.id);
      if (!member) return seats.has(player.id) ? 0 : amount;
      const { round } = member;
      if (!member.inPlay || (cause === 'regeneration' && !round.config.get('regeneration')))
        return 0;
      const event = { player: member.api, cause, amount };
      if (!round.ask('player:heal', event) || !member.inPlay) return 0;
      return editedNumber(event.amount, amount, 'the amount of player:heal', round.plugin.log);
    },

    healed(player, { cause, amount }) {
      const member = members.get(player.id);
      member?.round.emit('player:healed', { player: member.api, cause, amount });
    },

    mayConsume(player, item) {
      if (!players.mayAct(player)) return false;
      const member = members.get(player.id);
      if (!member) return true;
      return member.round.ask('player:consume', { player: member.api, item }) && member.inPlay;
    },

    consumed(player, item) {
      const member = members.get(player.id);
      member?.round.emit('player:consumed', { player: member.api, item });
    },
  };
}
