import { define, param, type Definition } from '@arenakit/actions';
import type { DamageCause } from '@arenakit/core';
import { mobIfAny } from './entities/mobs.js';
import { origins } from './entities/origins.js';
import { items, matchesAnyItem } from './items.js';

const DAMAGE_CAUSES = Object.keys({
  attack: true,
  projectile: true,
  explosion: true,
  mob: true,
  fall: true,
  void: true,
  fire: true,
  lava: true,
  drown: true,
  suffocate: true,
  border: true,
  starve: true,
  effect: true,
  logout: true,
  other: true,
} satisfies Record<DamageCause, true>);

/** The triggers about the health and the food of players. */
export function vitalTriggers(): Definition[] {
  const causes = param.list(param.choice(DAMAGE_CAUSES)).optional();
  return [
    define.trigger('death', {
      entity: 'player',
      description: 'A player dies, in a round.',
      parameters: { cause: causes },
      references: { killer: 'player', victim: 'player', mob: 'mob' },
      values: ['cause'],
      listen: (watch, { cause: choices }) =>
        watch.on('player:died', ({ round, player: { body }, killer, cause, source }) => {
          if (choices && !choices.includes(cause)) return;
          const mob = mobIfAny(source, round, watch.mg);
          const details = { round, victim: body, killer: killer?.body, cause, mob };
          watch.mg.use(origins).follow(source, () => watch.fire(body, details));
        }),
    }),
    define.trigger('kill', {
      entity: 'player',
      description: 'A player kills another, in a round.',
      references: { killer: 'player', victim: 'player' },
      listen: (watch) =>
        watch.on('player:died', ({ round, player, killer, source }) => {
          if (!killer) return;
          const details = { round, killer: killer.body, victim: player.body };
          watch.mg.use(origins).follow(source, () => watch.fire(killer.body, details));
        }),
    }),
    define.trigger('hurt', {
      entity: 'player',
      description: 'A player takes damage, in a round.',
      parameters: { cause: causes },
      references: { attacker: 'player', victim: 'player', mob: 'mob' },
      values: ['amount', 'cause'],
      listen: (watch, { cause: choices }) =>
        watch.on('player:damaged', ({ round, player, attacker, amount, cause, source }) => {
          if (choices && !choices.includes(cause)) return;
          const victim = player.body;
          const mob = mobIfAny(source, round, watch.mg);
          const details = { round, victim, attacker: attacker?.body, amount, cause, mob };
          watch.mg.use(origins).follow(source, () => watch.fire(victim, details));
        }),
    }),
    define.trigger('healed', {
      entity: 'player',
      description: 'A player regains health from food or an effect, in a round.',
      parameters: { cause: param.choice(['regeneration', 'effect']).optional() },
      values: ['amount', 'cause'],
      listen: (watch, { cause: wanted }) =>
        watch.on('player:healed', ({ round, player, amount, cause }) => {
          if ((wanted ?? cause) === cause) watch.fire(player.body, { round, amount, cause });
        }),
    }),
    define.trigger('consume', {
      entity: 'player',
      description: 'A player has eaten or drunk an item, in a round.',
      parameters: { item: items().optional() },
      references: { item: 'item' },
      listen: (watch, { item: choices }) =>
        watch.on('player:consumed', ({ round, player, item }) => {
          if (matchesAnyItem(choices, item, watch.mg)) watch.fire(player.body, { round, item });
        }),
    }),
  ];
}
