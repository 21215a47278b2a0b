import type { Cancel, Feature, Player, Round, Sound, Title } from '@arenakit/core';
import { concat, literal } from '@arenakit/text';
import { bodyOf, viewersIn, type Audience } from '../viewers/audience.js';
import { Context } from '../viewers/context.js';
import { textOf, type Label } from '../viewers/label.js';
import type { Scoped } from '../viewers/lifetime.js';

/** Times are in seconds. */
export interface TitleOptions extends Pick<Title, 'fadeIn' | 'stay' | 'fadeOut'> {
  readonly subtitle?: Label | undefined;
}

/** It ends by itself when the stage changes. */
export interface CountdownOptions extends Scoped {
  /** The first number that is shown. The default is 5. */
  readonly from?: number;
  /** The default is the number, in gold. */
  readonly title?: (seconds: number) => Label;
  readonly subtitle?: Label;
}

/** What passes by itself. On a host that lacks them, titles and action bars go to the chat. */
export interface Titles {
  show(audience: Audience, title: Label, options?: TitleOptions): void;
  actionBar(audience: Audience, text: Label): void;
  /** Where each player stands. */
  sound(audience: Audience, sound: Sound | string): void;
  /** Shows the last seconds of the stage that the round is in. */
  countdown(round: Round, options?: CountdownOptions): Cancel;
}

/** A little over a second, so that one number gives way to the next without a gap. */
const ONE_NUMBER = { fadeIn: 0, stay: 1.1, fadeOut: 0.2 };

const present = (audience: Audience): Player[] =>
  viewersIn(audience)
    .map(bodyOf)
    .filter(({ online }) => online);

/** Titles, action bars and sounds, each in the viewer's language. */
export const titles: Feature<Titles> = {
  name: 'titles',
  shared: true,
  install: (engine) => (mg) => {
    const context = new Context(engine, mg);
    const { capabilities } = engine.host;

    const show: Titles['show'] = (audience, label, { subtitle: below, ...times } = {}) => {
      for (const player of present(audience)) {
        const title = textOf(label, player.locale);
        const subtitle = below === undefined ? undefined : textOf(below, player.locale);
        if (capabilities.has('title')) player.display.showTitle({ ...times, title, subtitle });
        else player.sendMessage(subtitle ? concat(title, ' ', subtitle) : title);
      }
    };

    return {
      show,

      actionBar(audience, label) {
        for (const player of present(audience)) {
          const text = textOf(label, player.locale);
          if (capabilities.has('action-bar')) player.display.showActionBar(text);
          else player.sendMessage(text);
        }
      },

      sound(audience, sound) {
        context.need('A sound', 'sound');
        const given = typeof sound === 'string' ? { name: sound } : sound;
        for (const { display } of present(audience)) display.playSound(given);
      },

      countdown(round, { from = 5, title, subtitle, scope } = {}) {
        const life = context.during(round, scope);
        if (!life.open) return life.close;
        const { stage } = round;
        let last: number | undefined;
        const count = (): void => {
          const left = round.remainingTime;
          if (!left || left > from || left === last) return;
          last = left;
          const number = title?.(left) ?? literal(String(left), { color: 'gold', bold: true });
          show(round, number, { ...ONE_NUMBER, subtitle });
        };
        life.onClose(round.on('round:tick', count));
        life.onClose(round.on('stage:changed', ({ to }) => to !== stage && life.close()));
        count();
        return life.close;
      },
    };
  },
};
