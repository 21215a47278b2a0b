import { define, param, type Definition, type WatchContext } from '@arenakit/actions';
import type { Cancel, Events } from '@arenakit/core';
import { mobChoices } from './mob-plans.js';
import { matchesMob, mobEntityOf, type MobEntity } from './mobs.js';
import { origins } from './origins.js';

type MobEvent = 'entity:interacted' | 'entity:damaged' | 'entity:died';

/**
 * Listens to an event about the chosen mobs. A player's click or blow starts a new chain of rules.
 * Anything else counts as a result of the rule that has spawned the mob.
 */
function onMob<N extends MobEvent>(
  watch: WatchContext,
  name: N,
  choices: readonly string[] | undefined,
  listener: (mob: MobEntity, event: Events[N]) => void,
): Cancel {
  watch.engine.supports('mobs', 'A trigger about mobs');
  return watch.on(name, (event) => {
    const about: Events[MobEvent] = event;
    const mob = mobEntityOf(about.entity, about.round, watch.mg);
    if (!matchesMob(choices, mob)) return;
    const byPlayer =
      !('cause' in about) || about.cause === 'attack' || about.cause === 'projectile';
    watch.mg.use(origins).follow(byPlayer ? undefined : mob.mob, () => listener(mob, event));
  });
}

export function mobTriggers(): Definition[] {
  const choices = mobChoices().optional();
  return [
    define.trigger('click-mob', {
      entity: 'player',
      description: 'A player clicks a mob or an NPC, in a round.',
      parameters: { mob: choices, button: param.choice(['right', 'left', 'any']).default('any') },
      references: { mob: 'mob' },
      listen: (watch, values) =>
        onMob(watch, 'entity:interacted', values.mob, (mob, { round, player, button }) => {
          if ([button, 'any'].includes(values.button)) watch.fire(player.body, { round, mob });
        }),
    }),
    define.trigger('mob-hurt', {
      entity: 'mob',
      description: 'A mob takes damage.',
      parameters: { mob: choices },
      references: { attacker: 'player' },
      values: ['amount', 'cause'],
      listen: (watch, values) =>
        onMob(watch, 'entity:damaged', values.mob, (mob, { round, attacker, amount, cause }) =>
          watch.fire(mob, { round, attacker: attacker?.body, amount, cause }),
        ),
    }),
    define.trigger('mob-death', {
      entity: 'mob',
      description: 'A mob dies, for any reason.',
      parameters: { mob: choices },
      references: { killer: 'player' },
      values: ['cause'],
      listen: (watch, values) =>
        onMob(watch, 'entity:died', values.mob, (mob, { round, killer, cause }) =>
          watch.fire(mob, { round, killer: killer?.body, cause }),
        ),
    }),
    define.trigger('kill-mob', {
      entity: 'player',
      description: 'A player kills a mob.',
      parameters: { mob: choices },
      references: { mob: 'mob' },
      listen: (watch, values) =>
        onMob(watch, 'entity:died', values.mob, (mob, { round, killer }) => {
          if (killer) watch.fire(killer.body, { round, mob });
        }),
    }),
  ];
}
