import { define, type BlockEntity, type WatchContext, type Definition } from '@arenakit/actions';
import type { Player } from '@arenakit/core';
import { blockAt, SpatialIndex } from '@arenakit/core/internal';
import { blockChoices, keyOfChoice, keysOfBlock, worldKey } from './blocks.js';
import { Board } from './board.js';
import { footsteps, SOLE, type Step } from './footsteps.js';
import { region } from './regions.js';

type Crossing = (player: Player, way: 'enter' | 'leave') => void;

function crossings(context: WatchContext): SpatialIndex<Crossing> {
  const index = new SpatialIndex<Crossing>();
  const inside = new WeakMap<object, readonly Crossing[]>();
  const onStep = ({ who, player, to }: Step): void => {
    const at = to && blockAt(to);
    const now = at ? index.overlapping(worldKey(to.world, context), { min: at, max: at }) : [];
    const before = inside.get(who) ?? [];
    inside.set(who, now);
    for (const crossing of before) if (!now.includes(crossing)) crossing(player, 'leave');
    for (const crossing of now) if (!before.includes(crossing)) crossing(player, 'enter');
  };
  context.scope.onClose(context.share(footsteps).add(undefined, onStep));
  return index;
}

function ground(context: WatchContext): Board<{ player: Player; block: BlockEntity }> {
  const board = new Board<{ player: Player; block: BlockEntity }>();
  const onStep = ({ player, to }: Step): void => {
    const world = to && context.engine.host.getWorld(to.world);
    if (!world) return;
    // A carpet or a pressure plate is in the same block as their feet.
    for (const y of new Set([Math.floor(to.y), Math.floor(to.y - SOLE)])) {
      const position = blockAt({ ...to, y });
      const block = { world: to.world, position, block: world.getBlock(position) };
      if (block.block.state !== 'minecraft:air')
        board.post(keysOfBlock(block, context), { player, block });
    }
  };
  context.scope.onClose(context.share(footsteps).add(undefined, onStep));
  return board;
}

const crossingTrigger = (way: 'enter' | 'leave', description: string): Definition =>
  define.trigger(`${way}-region`, {
    entity: 'player',
    description,
    parameters: { region: region() },
    listen(watch, { region: { world, bounds } }) {
      const index = watch.share(crossings);
      const crossing: Crossing = (player, crossed) => crossed === way && watch.fire(player);
      index.add(crossing, worldKey(world, watch), bounds);
      return () => index.delete(crossing);
    },
  });

export const movementTriggers = (): Definition[] => [
  crossingTrigger('enter', 'A player comes into a region, by any means.'),
  crossingTrigger('leave', 'A player goes out of a region, dies in it or begins to spectate.'),
  define.trigger('stand-on', {
    entity: 'player',
    description: 'A player steps or lands on a block.',
    parameters: { block: blockChoices() },
    references: { block: 'block' },
    listen: (watch, { block: choices }) =>
      watch.share(ground).add(
        choices.map((choice) => keyOfChoice(choice, watch)),
        ({ player, block }) => watch.fire(player, { block }),
      ),
  }),
];
