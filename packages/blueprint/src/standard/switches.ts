import { define, param, type Definition, type Watch } from '@arenakit/actions';
import type { Block, Player, Position, Spot } from '@arenakit/core';
import { blockChoices, blockIn, matchesBlock } from './blocks.js';

/** The event in a round, and the event outside rounds. */
const EVENTS = {
  button: ['button:pressed', 'server:button'],
  lever: ['lever:pulled', 'server:lever'],
  plate: ['plate:pressed', 'server:plate'],
} as const;

interface SwitchUse {
  readonly position: Position;
  readonly block: Block;
  readonly on?: boolean;
}

function listenToSwitch(
  watch: Watch<Player>,
  sort: keyof typeof EVENTS,
  wanted: { block: readonly (string | Spot)[] | undefined; on?: boolean | undefined },
): void {
  const [inRound, outside] = EVENTS[sort];
  function fire(player: Player, { position, block: used, on }: SwitchUse): void {
    const block = { world: player.location.world, position, block: used };
    if ((wanted.on ?? on) !== on || !matchesBlock(wanted.block, block, watch)) return;
    watch.fire(player, { block });
  }
  watch.on(inRound, (event) => fire(event.player.body, event));
  if (!watch.inGame) watch.on(outside, (event) => fire(event.player, event));
}

const pressTrigger = (sort: 'button' | 'plate', description: string): Definition =>
  define.trigger(`press-${sort}`, {
    entity: 'player',
    description,
    parameters: { block: blockChoices().optional() },
    references: { block: 'block' },
    listen: (watch, values) => listenToSwitch(watch, sort, values),
  });

const releaseTrigger = (sort: 'button' | 'plate'): Definition =>
  define.trigger(`release-${sort}`, {
    entity: 'round',
    description: `A ${sort} comes up again, in a round.`,
    parameters: { block: blockChoices().optional() },
    references: { block: 'block' },
    listen: (watch, { block: choices }) =>
      watch.on(`${sort}:released`, ({ round, position, block: released }) => {
        const block = blockIn(round, position, released);
        if (matchesBlock(choices, block, watch)) watch.fire(round, { block });
      }),
  });

export const switchTriggers = (): Definition[] => [
  pressTrigger('button', 'A player presses a button that was up.'),
  pressTrigger('plate', 'A player steps on a pressure plate.'),
  releaseTrigger('button'),
  releaseTrigger('plate'),
  define.trigger('pull-lever', {
    entity: 'player',
    description: 'A player pulls a lever.',
    parameters: {
      block: blockChoices().optional(),
      to: param.boolean().optional().describe('on or off. Without it, both count.'),
    },
    references: { block: 'block' },
    listen: (watch, { block, to }) => listenToSwitch(watch, 'lever', { block, on: to }),
  }),
];
