import { define, type BlockEntity, type Definition, type WatchContext } from '@arenakit/actions';
import { blockAt, SpatialIndex, type Player } from '@arenakit/core';
import { blockMoves, GROUND_TOLERANCE, type BlockMove } from './block-moves.js';
import { blockChoices, blockIn, keyOfChoice, keysOfBlock, worldKey } from './blocks.js';
import { KeyedEmitter } from './keyed-emitter.js';
import { region } from './regions.js';

type RegionListener = (player: Player, direction: 'enter' | 'leave') => void;

/** Returns an index of listeners by region, and calls them when a player enters or leaves. */
function regionListeners(context: WatchContext): SpatialIndex<RegionListener> {
  const index = new SpatialIndex<RegionListener>();
  const inside = new WeakMap<object, readonly RegionListener[]>();
  const onMove = ({ key, player, to }: BlockMove): void => {
    const at = to && blockAt(to);
    const current = at ? index.overlapping(worldKey(to.world, context), { min: at, max: at }) : [];
    const before = inside.get(key) ?? [];
    inside.set(key, current);
    for (const listener of before) if (!current.includes(listener)) listener(player, 'leave');
    for (const listener of current) if (!before.includes(listener)) listener(player, 'enter');
  };
  context.scope.onClose(context.share(blockMoves).add(undefined, onMove));
  return index;
}

/** Emits the blocks that players step on. */
function steppedOnBlocks(
  context: WatchContext,
): KeyedEmitter<{ player: Player; block: BlockEntity }> {
  const emitter = new KeyedEmitter<{ player: Player; block: BlockEntity }>();
  const onMove = ({ player, to }: BlockMove): void => {
    const world = to && context.engine.host.getWorld(to.world);
    if (!world) return;
    // A carpet or a pressure plate is in the same block as the player's feet.
    for (const y of new Set([Math.floor(to.y), Math.floor(to.y - GROUND_TOLERANCE)])) {
      const position = blockAt({ ...to, y });
      const block = { world: to.world, position, block: world.getBlock(position) };
      if (block.block.state !== 'minecraft:air')
        emitter.emit(keysOfBlock(block, context), { player, block });
    }
  };
  context.scope.onClose(context.share(blockMoves).add(undefined, onMove));
  return emitter;
}

const regionTrigger = (direction: 'enter' | 'leave', description: string): Definition =>
  define.trigger(`${direction}-region`, {
    entity: 'player',
    description,
    parameters: { region: region() },
    listen(watch, { region: { world, bounds } }) {
      const index = watch.share(regionListeners);
      const listener: RegionListener = (player, moved) => moved === direction && watch.fire(player);
      index.add(listener, worldKey(world, watch), bounds);
      return () => index.delete(listener);
    },
  });

const stepTrigger = (): Definition =>
  define.trigger('step', {
    entity: 'player',
    description: 'The feet of a player come into another block, in a round.',
    references: { block: 'block' },
    listen: (watch) =>
      watch.on('player:stepped', ({ round, player, position, below }) => {
        const block = blockIn(round, { ...position, y: position.y - 1 }, below);
        watch.fire(player.body, { round, block });
      }),
  });

export const movementTriggers = (): Definition[] => [
  stepTrigger(),
  regionTrigger('enter', 'A player comes into a region, by any means.'),
  regionTrigger('leave', 'A player goes out of a region, dies in it or begins to spectate.'),
  define.trigger('stand-on', {
    entity: 'player',
    description: 'A player steps or lands on a block.',
    parameters: { block: blockChoices() },
    references: { block: 'block' },
    listen: (watch, { block: choices }) =>
      watch.share(steppedOnBlocks).add(
        choices.map((choice) => keyOfChoice(choice, watch)),
        ({ player, block }) => watch.fire(player, { block }),
      ),
  }),
];
