import { define, param, type Definition, type Situation } from '@arenakit/actions';
import { fileParam } from '@arenakit/actions/internal';
import type { Round } from '@arenakit/core';
import type { ItemGenerator } from '@arenakit/match';
import { blockIn } from './blocks.js';
import { matchPartsOf } from './match-parts.js';
import { give } from './player-actions.js';
import { gameOf } from './round-actions.js';

function generatorsOf(
  round: Round,
  names: readonly string[],
  situation: Situation,
): ItemGenerator[] {
  const { generators } = matchPartsOf(gameOf(round, situation));
  return names.flatMap((name) => generators?.(round, name) ?? []);
}

/** The actions and triggers for a blueprint's generators and loot tables. */
export function supplyRules(): Definition[] {
  const generator = param.list(fileParam.name('generator'));
  return [
    define.action('set-generator', {
      entity: 'round',
      description: 'Changes the time between the drops of a generator, for this play.',
      parameters: { generator, every: param.duration() },
      run(round, values, situation) {
        for (const one of generatorsOf(round, values.generator, situation))
          one.setEvery(values.every);
      },
    }),
    define.action('stop-generator', {
      entity: 'round',
      description: 'Stops a generator for the rest of this play.',
      parameters: { generator },
      run(round, values, situation) {
        for (const one of generatorsOf(round, values.generator, situation)) one.stop();
      },
    }),
    define.action('give-loot', {
      entity: 'player',
      description: 'Gives the items that a loot table draws for one chest, in a round.',
      parameters: { loot: fileParam.name('loot table') },
      run(player, { loot }, situation) {
        const round = situation.memberOf(player)?.round;
        const table = round && matchPartsOf(gameOf(round, situation)).loot?.get(loot);
        for (const stack of table?.roll(situation.random) ?? []) give(player, stack, situation);
      },
    }),
    define.trigger('chest-filled', {
      entity: 'round',
      description: 'A loot table has filled one chest.',
      references: { block: 'block' },
      listen: (watch) =>
        watch.on('loot:filled', ({ round, position }) =>
          watch.fire(round, { block: blockIn(round, position) }),
        ),
    }),
    define.trigger('loot-refill', {
      entity: 'round',
      description: "The time of a loot table's refill-every has come.",
      listen: (watch) => watch.on('loot:refilled', ({ round }) => watch.fire(round)),
    }),
  ];
}
