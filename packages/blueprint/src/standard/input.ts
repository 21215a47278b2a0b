import {
  define,
  param,
  type BlockEntity,
  type WatchContext,
  type Definition,
} from '@arenakit/actions';
import { MGPlayer, type Click, type Item, type Player } from '@arenakit/core';
import { blockChoices, keyOfChoice, keysOfBlock } from './blocks.js';
import { Board } from './board.js';
import { isLike, items, typesOf } from './items.js';

/** After every listener that might cancel it. */
const LAST = -Infinity;

const bodyOf = (player: Player | MGPlayer): Player =>
  player instanceof MGPlayer ? player.body : player;

interface Speech {
  readonly player: Player;
  readonly message: string;
  readonly cancel: () => void;
}

const phraseKey = (text: string): string =>
  text.normalize('NFC').trim().toLowerCase().replace(/\s+/g, ' ');

function speeches(context: WatchContext): Board<Speech> {
  const board = new Board<Speech>();
  for (const name of context.inGame
    ? (['player:chat'] as const)
    : (['player:chat', 'server:chat'] as const)) {
    context.on(
      name,
      ({ player, message, cancelled, cancel }) =>
        cancelled || board.post([phraseKey(message)], { player: bodyOf(player), message, cancel }),
      LAST,
    );
  }
  return board;
}

interface Use {
  readonly player: Player;
  readonly button: Click['button'];
  readonly item: Item | null;
  readonly block: BlockEntity | undefined;
}

function clicks(context: WatchContext): Record<'onBlock' | 'withItem', Board<Use>> {
  const boards = { onBlock: new Board<Use>(), withItem: new Board<Use>() };
  function post(player: Player, { button, position, block: hit }: Click): void {
    const block = position && hit && { world: player.location.world, position, block: hit };
    const use = { player, button, item: player.heldItem, block };
    if (block) boards.onBlock.post(keysOfBlock(block, context), use);
    if (use.item) boards.withItem.post(typesOf(use.item, context.mg), use);
  }
  context.on('player:interact', (event) => event.cancelled || post(event.player.body, event), LAST);
  if (!context.inGame) {
    context.on('server:interact', (event) => event.cancelled || post(event.player, event), LAST);
  }
  return boards;
}

function editTrigger(
  name: string,
  event: 'block:broken' | 'block:placed',
  description: string,
): Definition {
  function edits(context: WatchContext): Board<{ player: Player; block: BlockEntity }> {
    const board = new Board<{ player: Player; block: BlockEntity }>();
    context.on(event, ({ player, position, block: edited }) => {
      const block = { world: player.location.world, position, block: edited };
      board.post(keysOfBlock(block, context), { player: player.body, block });
    });
    return board;
  }
  return define.trigger(name, {
    entity: 'player',
    description,
    parameters: { block: blockChoices().optional() },
    references: { block: 'block' },
    listen: (watch, { block: choices }) =>
      watch.share(edits).add(
        choices?.map((choice) => keyOfChoice(choice, watch)),
        ({ player, block }) => watch.fire(player, { block }),
      ),
  });
}

export function inputTriggers(): Definition[] {
  const button = param.choice(['right', 'left', 'any']).default('right');
  const pressed = (wanted: string, use: Use): boolean => wanted === 'any' || wanted === use.button;
  return [
    define.trigger('chat', {
      entity: 'player',
      description: 'A player says a phrase, in any case.',
      parameters: {
        phrase: param.list(param.text()).optional().describe('Without one, anything will do.'),
        match: param.choice(['exactly', 'start', 'anywhere']).default('exactly'),
        hide: param.boolean().default(false).describe('Nobody else reads it.'),
      },
      values: ['message'],
      listen(watch, { phrase, match, hide }) {
        const phrases = phrase?.map(phraseKey);
        const fits = (said: string): boolean =>
          phrases?.some((one) => (match === 'start' ? said.startsWith(one) : said.includes(one))) ??
          true;
        return watch.share(speeches).add(match === 'exactly' ? phrases : undefined, (speech) => {
          if (!fits(phraseKey(speech.message))) return;
          if (hide) speech.cancel();
          watch.fire(speech.player, { message: speech.message });
        });
      },
    }),
    define.trigger('click-block', {
      entity: 'player',
      description: 'A player clicks a block, such as a button.',
      parameters: { block: blockChoices().optional(), button },
      references: { block: 'block' },
      listen: (watch, { block: choices, button: wanted }) =>
        watch.share(clicks).onBlock.add(
          choices?.map((choice) => keyOfChoice(choice, watch)),
          (use) => pressed(wanted, use) && watch.fire(use.player, { block: use.block }),
        ),
    }),
    define.trigger('use-item', {
      entity: 'player',
      description: 'A player clicks with an item in their hand.',
      parameters: { item: items(), button },
      references: { item: 'item', block: 'block' },
      listen: (watch, { item: choices, button: wanted }) =>
        watch.share(clicks).withItem.add(
          choices.map(({ type }) => type),
          (use) => {
            const { player, item, block } = use;
            const fits = pressed(wanted, use) && choices.some((one) => isLike(one, item, watch.mg));
            if (fits) watch.fire(player, { item, block });
          },
        ),
    }),
    editTrigger('break-block', 'block:broken', 'A player breaks a block, in a round.'),
    editTrigger('place-block', 'block:placed', 'A player places a block, in a round.'),
  ];
}
