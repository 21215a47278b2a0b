import { define, param, type Definition, type Situation } from '@arenakit/actions';
import type { Feature, Round } from '@arenakit/core';
import { FARTHEST } from '@arenakit/core/internal';
import type { Border } from '@arenakit/entities';
import { entitiesOf, isInUse } from './round-entities.js';

const SECONDS_PER_DAY = 86_400;

interface RuleBorder {
  readonly border: Border;
  readonly damage: number | undefined;
}

/** Keeps the newest border that a rule has set in each round. */
const borders: Feature<WeakMap<Round, RuleBorder>> = {
  name: 'rule-borders',
  shared: true,
  install() {
    const all = new WeakMap<Round, RuleBorder>();
    return () => all;
  },
};

function borderOf(round: Round, { mg }: Situation): RuleBorder | undefined {
  const newest = mg.use(borders).get(round);
  return newest?.border.present ? newest : undefined;
}

export function borderRules(): Definition[] {
  const time = param.duration().refine((seconds, site) => {
    if (seconds > SECONDS_PER_DAY) site.error('A border moves for up to a day.');
  });
  return [
    define.action('set-border', {
      entity: 'round',
      description: 'Shows the border, and shrinks or grows it. It starts around the bounds.',
      parameters: {
        size: param.number({ min: 0, max: FARTHEST }).optional().describe('The length of a side.'),
        seconds: time.optional().describe('How long it takes to reach the size.'),
        center: param.spot().optional().describe('The default is the middle of the bounds.'),
        damage: param.number({ min: 0 }).optional().describe('For each second outside it.'),
      },
      run(round, { size, seconds, ...given }, situation) {
        if (!isInUse(round) || !situation.engine.supports('border', 'The action set-border'))
          return;
        const before = borderOf(round, situation);
        const damage = given.damage ?? before?.damage;
        const border = entitiesOf(round, situation).setBorder(round, {
          damage,
          center: given.center ?? before?.border.center,
          size: before?.border.size ?? (round.arena.bounds ? undefined : size),
        });
        situation.mg.use(borders).set(round, { border, damage });
        if (size !== undefined) border.resize(size, { seconds });
      },
    }),
    define.action('remove-border', {
      entity: 'round',
      description: 'Removes the border that a rule has set.',
      run: (round, _, situation) => borderOf(round, situation)?.border.remove(),
    }),
    define.value('border-size', {
      entity: 'round',
      description: 'The length of a side of the border that a rule has set.',
      get(round, situation) {
        const size = borderOf(round, situation)?.border.size;
        return size && Math.round(size);
      },
    }),
  ];
}
