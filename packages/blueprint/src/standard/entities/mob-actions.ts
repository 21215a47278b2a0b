import { define, param, type Definition, type Situation, type ValuesOf } from '@arenakit/actions';
import { isMob, type MobType, type Round } from '@arenakit/core';
import type { SpawnOptions } from '@arenakit/entities';
import { entityLabel } from '../display.js';
import { mobChoices, mobFields, mobKind, planFinder, type MobFields } from './mob-plans.js';
import { matchesMob, mobEntityOf, spawnedMobs, type MobEntity } from './mobs.js';
import { origins } from './origins.js';
import { places, placesIn } from './places.js';
import { entitiesOf, isInUse, memberIn, playerIfAny } from './round-entities.js';

const MOST_AT_ONCE = 1000;

function spawnOptions(values: ValuesOf<MobFields>, { engine }: Situation): SpawnOptions {
  const name = values.name && entityLabel(values.name, engine);
  const { health, damage, speed, range, still, lying, team, drops } = values;
  const { hand, 'off-hand': offHand, helmet, chestplate, leggings, boots } = values;
  const equipment = { hand, offHand, helmet, chestplate, leggings, boots };
  return { name, health, damage, speed, range, still, lying, team, drops, equipment };
}

function spawnAction(): Definition {
  const findPlan = planFinder();
  return define.action('spawn-mob', {
    entity: 'round',
    description: 'Spawns mobs or NPCs. Its keys replace those of the entry under "mobs".',
    parameters: {
      mob: mobKind().describe('A name under "mobs", or a type such as zombie.'),
      at: places(),
      count: param.integer({ min: 1, max: MOST_AT_ONCE }).default(1).describe('At each place.'),
      seconds: param.duration().optional().describe('It is removed after this time.'),
      owner: playerIfAny().describe('It fights for this player.'),
      'skin-of': playerIfAny().describe('For the type player.'),
      ...mobFields(),
    },
    run(round, values, situation) {
      const { mg, engine } = situation;
      if (!engine.supports('mobs', 'The action spawn-mob')) return;
      const { mob: kind, at, count, seconds } = values;
      const plan = findPlan(kind, situation);
      const owner = memberIn(round, values.owner);
      const skin = values['skin-of']?.[0]?.skin ?? plan?.skin;
      const options = { ...spawnOptions({ ...plan, ...values }, situation), owner, skin };
      const { spawn } = entitiesOf(round, situation);
      for (let spawned = 0; spawned < count && situation.active; spawned++) {
        for (const spot of placesIn(round, at)) {
          const mob = spawn(round, plan?.type ?? (kind as MobType), spot, options);
          mg.use(spawnedMobs).set(mob, { round, mob, kind, owner });
          mg.use(origins).add(mob, situation);
          if (seconds !== undefined) situation.hold(seconds, () => mob.remove());
        }
      }
    },
  });
}

/** Returns the living mobs of these kinds. Without kinds, it returns those that can be hurt. */
function mobsOf(
  round: Round,
  kinds: readonly string[] | undefined,
  situation: Situation,
): MobEntity[] {
  if (!isInUse(round) || !situation.engine.supports('mobs', 'A rule about mobs')) return [];
  return entitiesOf(round, situation)
    .of(round)
    .filter(isMob)
    .filter(({ health, invulnerable }) => health > 0 && (kinds !== undefined || !invulnerable))
    .map((mob) => mobEntityOf(mob, round, situation.mg))
    .filter((mob) => matchesMob(kinds, mob));
}

export function mobActions(): Definition[] {
  const kinds = mobChoices().optional().describe('The default is all that can be hurt.');
  return [
    spawnAction(),
    define.action('remove-mob', {
      entity: 'mob',
      description: 'Removes it, without a death and without drops.',
      run: ({ mob }) => mob.remove(),
    }),
    define.action('remove-mobs', {
      entity: 'round',
      description: 'Removes its mobs, without deaths and without drops.',
      parameters: { mob: kinds },
      run(round, values, situation) {
        for (const { mob } of mobsOf(round, values.mob, situation)) mob.remove();
      },
    }),
    define.action('damage-mob', {
      entity: 'mob',
      description: 'Hurts it, whatever its armour is.',
      parameters: { amount: param.number({ min: 0 }), by: playerIfAny() },
      run: ({ mob, round }, { amount, by }) =>
        mob.present && mob.hurt(amount, { attacker: memberIn(round, by) }),
    }),
    define.action('name-mob', {
      entity: 'mob',
      description: 'Changes the text above it.',
      parameters: { text: param.message() },
      run: ({ mob }, { text }, { engine }) => mob.setName(entityLabel(text, engine)),
    }),
    define.filter('is-mob', {
      entity: 'mob',
      description: 'It is one of these.',
      parameters: { mob: mobChoices() },
      test: (one, { mob }) => matchesMob(mob, one),
    }),
    define.filter('mob-count', {
      entity: 'round',
      description: 'It has so many living mobs.',
      parameters: {
        mob: kinds,
        min: param.integer({ min: 0 }).default(0),
        max: param.integer({ min: 0 }).optional(),
      },
      test(round, { mob, min, max = Infinity }, situation) {
        const count = mobsOf(round, mob, situation).length;
        return count >= min && count <= max;
      },
    }),
    define.value('mobs-left', {
      entity: 'round',
      description: 'The number of its living mobs that can be hurt.',
      get: (round, situation) => mobsOf(round, undefined, situation).length,
    }),
    define.value('mob-health', {
      entity: 'mob',
      description: 'The health that it has left.',
      get: ({ mob }) => Math.ceil(mob.health),
    }),
  ];
}
