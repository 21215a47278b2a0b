import { define, param, type Definition, type Message, type Param } from '@arenakit/actions';
import { valuesOf } from '@arenakit/actions/internal';
import type { EntityLabel, FeatureContext, Player } from '@arenakit/core';
import { titles } from '@arenakit/ui';
import { resource } from './resources.js';

/** Returns false if a message names a vanished player whom this player may not see. */
const mayRead = ({ visibility }: FeatureContext, player: Player, message?: Message): boolean =>
  visibility.mayRead(player, valuesOf(message));

/** Returns a label for an entity, which only those players see who may read the message. */
export const entityLabel =
  (message: Message, engine: FeatureContext): EntityLabel =>
  (locale, viewer) =>
    mayRead(engine, viewer, message) ? message(locale) : undefined;

type SoundParameters = { name: Param<string> } & Record<'volume' | 'pitch', Param<number>>;

export const soundParameters = (): SoundParameters => ({
  name: resource('sound'),
  volume: param.number({ min: 0, max: 10 }).default(1),
  pitch: param.number({ min: 0.5, max: 2 }).default(1),
});

export const displayActions = (): Definition[] => [
  define.action('message', {
    entity: 'player',
    description: 'Sends lines of chat.',
    parameters: { text: param.list(param.message()) },
    anyTime: true,
    run(player, { text }, { engine }) {
      for (const line of player.online ? text : []) {
        if (mayRead(engine, player, line)) player.sendMessage(line(player.locale));
      }
    },
  }),
  define.action('title', {
    entity: 'player',
    description: 'Shows large text.',
    parameters: {
      text: param.message(),
      subtitle: param.message().optional(),
      seconds: param.duration().default(3),
    },
    anyTime: true,
    run(player, { text, subtitle, seconds }, { mg, engine }) {
      if (!mayRead(engine, player, text) || !mayRead(engine, player, subtitle)) return;
      mg.use(titles).show(player, text, { subtitle, stay: seconds });
    },
  }),
  define.action('action-bar', {
    entity: 'player',
    description: 'Shows text above the hotbar.',
    parameters: { text: param.message() },
    anyTime: true,
    run(player, { text }, { mg, engine }) {
      if (mayRead(engine, player, text)) mg.use(titles).actionBar(player, text);
    },
  }),
  define.action('sound', {
    entity: 'player',
    description: 'Plays a sound, such as entity.player.levelup.',
    parameters: soundParameters(),
    anyTime: true,
    run(player, sound, { mg, engine }) {
      if (!engine.supports('sound', 'The action sound')) return;
      mg.use(titles).sound(player, sound);
    },
  }),
];
