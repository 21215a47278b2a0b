import { define, type Definition } from '@arenakit/actions';
import { items, matchesAnyItem, resolveCustomItem } from '../items.js';
import { places, placesIn } from './places.js';
import { entitiesOf } from './round-entities.js';

const itemTrigger = (
  name: string,
  event: 'item:picked-up' | 'item:dropped',
  description: string,
): Definition =>
  define.trigger(name, {
    entity: 'player',
    description,
    parameters: { item: items().optional() },
    references: { item: 'item' },
    values: ['count'],
    listen(watch, { item: choices }) {
      watch.engine.supports('entities', `The trigger ${name}`);
      return watch.on(event, ({ round, player, item }) => {
        if (!matchesAnyItem(choices, item, watch.mg)) return;
        watch.fire(player.body, { round, item, count: item.count });
      });
    },
  });

export const groundItemRules = (): Definition[] => [
  itemTrigger('pick-up', 'item:picked-up', 'A player picks up an item, in a round.'),
  itemTrigger('drop', 'item:dropped', 'A player drops an item on purpose, in a round.'),
  define.action('drop', {
    entity: 'round',
    description: 'Puts items on the ground.',
    parameters: { item: items(), at: places() },
    run(round, { item, at }, situation) {
      if (!situation.engine.supports('entities', 'The action drop')) return;
      // A custom item is made in some player's language, and nobody has picked this one up yet.
      const reader = round.players[0]?.body;
      const stacks = item.map((one) =>
        reader ? resolveCustomItem(one, reader, situation.mg) : one,
      );
      for (const spot of placesIn(round, at)) {
        for (const stack of stacks) entitiesOf(round, situation).drop(round, spot, stack);
      }
    },
  }),
];
