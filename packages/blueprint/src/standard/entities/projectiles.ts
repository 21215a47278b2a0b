import { define, param, type Definition } from '@arenakit/actions';
import type { Entity } from '@arenakit/core';
import { FASTEST_ENTITY, PROJECTILE_TYPES, withoutNamespace } from '@arenakit/core/internal';
import { blockIn } from '../blocks.js';
import { LAST } from '../input.js';
import { mobIfAny } from './mobs.js';
import { origins } from './origins.js';
import { entitiesOf } from './round-entities.js';

const nameOf = ({ type }: Entity): string => withoutNamespace(type);

const isChosen = (choices: readonly string[] | undefined, name: string): boolean =>
  choices?.includes(name) ?? true;

export function projectileRules(): Definition[] {
  const type = param.choice(PROJECTILE_TYPES);
  const types = param.list(type).optional();
  return [
    define.action('launch', {
      entity: 'player',
      description: 'Launches a projectile where they look, in a round. It costs no item.',
      parameters: {
        projectile: type,
        speed: param.number({ min: 0, max: FASTEST_ENTITY }).optional().describe('Blocks a tick.'),
        potion: param.text().optional().describe('For a splash_potion, such as healing.'),
      },
      run(player, { projectile, speed, potion }, situation) {
        const member = situation.memberOf(player);
        if (!member || !situation.engine.supports('entities', 'The action launch')) return;
        const { launch } = entitiesOf(member.round, situation);
        const launched = launch(member, projectile, { speed, potion });
        if (launched) situation.mg.use(origins).add(launched, situation);
      },
    }),
    define.trigger('launch', {
      entity: 'player',
      description: 'A player shoots or throws a projectile, in a round.',
      parameters: { projectile: types },
      values: ['projectile'],
      listen(watch, { projectile: choices }) {
        watch.engine.supports('entities', 'The trigger launch');
        return watch.on(
          'projectile:launch',
          ({ round, shooter, projectile, cancelled }) => {
            if (cancelled || !isChosen(choices, nameOf(projectile))) return;
            watch.fire(shooter.body, { round, projectile: nameOf(projectile) });
          },
          LAST,
        );
      },
    }),
    define.trigger('projectile-hit', {
      entity: 'player',
      description: "A player's projectile hits something, in a round.",
      parameters: {
        projectile: types,
        hits: param.list(param.choice(['player', 'mob', 'block'])).optional(),
      },
      references: { victim: 'player', mob: 'mob', block: 'block', position: 'position' },
      values: ['projectile'],
      listen(watch, { projectile: choices, hits }) {
        watch.engine.supports('entities', 'The trigger projectile-hit');
        return watch.on('projectile:hit', (event) => {
          const { round, shooter, projectile, victim, entity, blockPosition } = event;
          const hit = victim ? 'player' : entity ? 'mob' : 'block';
          if (!isChosen(choices, nameOf(projectile)) || !isChosen(hits, hit)) return;
          const details = {
            round,
            projectile: nameOf(projectile),
            victim: victim?.body,
            mob: mobIfAny(entity, round, watch.mg),
            block: blockPosition && blockIn(round, blockPosition),
            position: { ...event.position, world: round.arena.world },
          };
          watch.mg.use(origins).follow(projectile, () => watch.fire(shooter.body, details));
        });
      },
    }),
  ];
}
