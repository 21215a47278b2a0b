import {
  define,
  param,
  type BlockEntity,
  type Definition,
  type WatchContext,
} from '@arenakit/actions';
import { MGPlayer, type Click, type Item, type Player } from '@arenakit/core';
import { blockChoices, keyOfChoice, keysOfBlock } from './blocks.js';
import { items, matchesItem, typesOf } from './items.js';
import { KeyedEmitter } from './keyed-emitter.js';

/**
 * The lowest priority, so that the listener runs after every listener that might cancel the event.
 */
export const LAST = -Infinity;

const bodyOf = (player: Player | MGPlayer): Player =>
  player instanceof MGPlayer ? player.body : player;

interface ChatMessage {
  readonly player: Player;
  readonly message: string;
  readonly cancel: () => void;
}

const phraseKey = (text: string): string =>
  text.normalize('NFC').trim().toLowerCase().replace(/\s+/g, ' ');

function chatMessages(context: WatchContext): KeyedEmitter<ChatMessage> {
  const emitter = new KeyedEmitter<ChatMessage>();
  const names = context.inGame
    ? (['player:chat'] as const)
    : (['player:chat', 'server:chat'] as const);
  for (const name of names) {
    context.on(
      name,
      ({ player, message, cancelled, cancel }) =>
        cancelled ||
        emitter.emit([phraseKey(message)], { player: bodyOf(player), message, cancel }),
      LAST,
    );
  }
  return emitter;
}

interface ClickEvent {
  readonly player: Player;
  readonly button: Click['button'];
  readonly item: Item | null;
  readonly block: BlockEntity | undefined;
}

function clicks(context: WatchContext): Record<'onBlock' | 'withItem', KeyedEmitter<ClickEvent>> {
  const emitters = {
    onBlock: new KeyedEmitter<ClickEvent>(),
    withItem: new KeyedEmitter<ClickEvent>(),
  };
  function emit(player: Player, { button, position, block: hit }: Click): void {
    const block = position && hit && { world: player.location.world, position, block: hit };
    const click = { player, button, item: player.heldItem, block };
    if (block) emitters.onBlock.emit(keysOfBlock(block, context), click);
    if (click.item) emitters.withItem.emit(typesOf(click.item, context.mg), click);
  }
  context.on('player:interact', (event) => event.cancelled || emit(event.player.body, event), LAST);
  if (!context.inGame) {
    context.on('server:interact', (event) => event.cancelled || emit(event.player, event), LAST);
  }
  return emitters;
}

function editTrigger(
  name: string,
  event: 'block:broken' | 'block:placed',
  description: string,
): Definition {
  function edits(context: WatchContext): KeyedEmitter<{ player: Player; block: BlockEntity }> {
    const emitter = new KeyedEmitter<{ player: Player; block: BlockEntity }>();
    context.on(event, ({ player, position, block: edited }) => {
      const block = { world: player.location.world, position, block: edited };
      emitter.emit(keysOfBlock(block, context), { player: player.body, block });
    });
    return emitter;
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
  const pressed = (wanted: string, click: ClickEvent): boolean =>
    wanted === 'any' || wanted === click.button;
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
        return watch.share(chatMessages).add(match === 'exactly' ? phrases : undefined, (chat) => {
          if (!fits(phraseKey(chat.message))) return;
          if (hide) chat.cancel();
          watch.fire(chat.player, { message: chat.message });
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
          (click) => pressed(wanted, click) && watch.fire(click.player, { block: click.block }),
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
          (click) => {
            const { player, item, block } = click;
            const fits =
              pressed(wanted, click) && choices.some((one) => matchesItem(one, item, watch.mg));
            if (fits) watch.fire(player, { item, block });
          },
        ),
    }),
    editTrigger('break-block', 'block:broken', 'A player breaks a block, in a round.'),
    editTrigger('place-block', 'block:placed', 'A player places a block, in a round.'),
  ];
}
