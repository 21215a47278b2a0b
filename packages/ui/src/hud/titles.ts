import type { Cancel, Feature, Player, Round, Sound, Title } from '@arenakit/core';
import { concat, literal } from '@arenakit/text';
import { bodyOf, viewersIn, type Audience } from '../viewers/audience.js';
import { UiContext } from '../viewers/context.js';
import { textOf, type Label } from '../viewers/label.js';
import type { Scoped } from '../viewers/linked-scope.js';

/** The options of a title. The times are in seconds. */
export interface TitleOptions extends Pick<Title, 'fadeIn' | 'stay' | 'fadeOut'> {
  readonly subtitle?: Label | undefined;
}

/** The options of a countdown. A countdown ends by itself when the stage changes. */
export interface CountdownOptions extends Scoped {
  /** The first number that is shown. The default is 5. */
  readonly from?: number;
  /** Returns the title for a number of seconds. The default is the number, in gold. */
  readonly title?: (seconds: number) => Label;
  readonly subtitle?: Label;
}

/**
 * Shows messages that fade by themselves, and plays sounds. If the host has no titles or action
 * bars, their text goes to the chat.
 */
export interface Titles {
  show(audience: Audience, title: Label, options?: TitleOptions): void;
  actionBar(audience: Audience, text: Label): void;
  /** Plays a sound at each player's position. */
  sound(audience: Audience, sound: Sound | string): void;
  /** Counts down the last seconds of the round's current stage. */
  countdown(round: Round, options?: CountdownOptions): Cancel;
}

/** Each number stays for a little over a second, so that there is no gap before the next. */
const ONE_NUMBER = { fadeIn: 0, stay: 1.1, fadeOut: 0.2 };

const present = (audience: Audience): Player[] =>
  viewersIn(audience)
    .map(bodyOf)
    .filter(({ online }) => online);

/**
 * The feature for titles, action bars and sounds. Text is shown in each viewer's language.
 *
 * @example
 * ```ts
 * import { titles } from 'arenakit/ui';
 *
 * mg.use(titles).show(round, '<gold>Go!', { subtitle: 'The last player standing wins' });
 * mg.use(titles).actionBar(player, '<green>Ready');
 * ```
 */
export const titles: Feature<Titles> = {
  name: 'titles',
  shared: true,
  install: (engine) => (mg) => {
    const context = new UiContext(engine, mg);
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
        const lifetime = context.during(round, scope);
        if (!lifetime.open) return lifetime.close;
        const { stage } = round;
        let last: number | undefined;
        const count = (): void => {
          const left = round.remainingTime;
          if (!left || left > from || left === last) return;
          last = left;
          const number = title?.(left) ?? literal(String(left), { color: 'gold', bold: true });
          show(round, number, { ...ONE_NUMBER, subtitle });
        };
        lifetime.onClose(round.on('round:tick', count));
        lifetime.onClose(round.on('stage:changed', ({ to }) => to !== stage && lifetime.close()));
        count();
        return lifetime.close;
      },
    };
  },
};
