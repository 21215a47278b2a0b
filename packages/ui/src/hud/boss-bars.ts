import { sameJson, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  Stage,
  type BossBar,
  type Feature,
  type Round,
} from '@arenakit/core';
import { literal } from '@arenakit/text';
import { bodyOf, type Audience, type ViewerOf } from '../viewers/audience.js';
import { Context } from '../viewers/context.js';
import { textOf, type Label } from '../viewers/label.js';
import type { Lifetime, Scoped } from '../viewers/lifetime.js';
import { showLive, type Live, type LiveOptions } from './live.js';
import { formatTime } from './time.js';

/** What one viewer sees. */
export interface BossBarContent extends Pick<BossBar, 'color'> {
  readonly title: Label;
  /** From 0 to 1. Less or more counts as that. */
  readonly progress: number;
}

/** By default the title says what the time counts towards. */
export interface TimerBarOptions extends Scoped, Pick<BossBar, 'color'> {
  /** Is handed the time as `2:05`: what is left, or without a limit what has passed. */
  readonly title?: (time: string) => Label;
}

/** A player may have several, of any plugins. */
export interface BossBars {
  /** `render` is handed each viewer, at once and at each refresh. Only a change is sent. */
  show<A extends Audience>(
    audience: A,
    render: (viewer: ViewerOf<A>) => BossBarContent,
    options?: LiveOptions,
  ): Live;
  /** Empties as the stage's time runs out, and follows every change of stage or time. */
  timer(round: Round, options?: TimerBarOptions): Live;
}

function translate({ title, progress, color }: BossBarContent, locale: string): BossBar {
  if (typeof progress !== 'number' || Number.isNaN(progress)) {
    throw new InvalidArgumentError(`A boss bar's progress is from 0 to 1, not ${show(progress)}.`);
  }
  return { title: textOf(title, locale), progress: Math.max(0, Math.min(1, progress)), color };
}

function timerContent({ t }: Context, round: Round, options: TimerBarOptions): BossBarContent {
  const { remainingTime: left, phase } = round;
  const time = formatTime(left ?? round.time);
  const usual = (): Label => {
    if (left === undefined) {
      return phase === Stage.WAITING ? t('arenakit.timer.waiting') : literal(time);
    }
    return t(`arenakit.timer.${phase === Stage.PLAYING ? 'left' : 'starting'}`, { time });
  };
  const progress = left === undefined ? 1 : left && left / (left + round.time);
  return { title: options.title?.(time) ?? usual(), progress, color: options.color };
}

/** Boss bars that are drawn from a function. A host without them shows the title in the action bar. */
export const bossBars: Feature<BossBars> = {
  name: 'boss-bars',
  shared: true,
  install(engine) {
    let made = 0;
    return (mg) => {
      const context = new Context(engine, mg);

      function open<A extends Audience>(
        audience: A,
        render: (viewer: ViewerOf<A>) => BossBarContent,
        options: LiveOptions | undefined,
      ): { live: Live; life: Lifetime } {
        const real = context.need('A boss bar', 'boss-bar', 'action-bar') === 'boss-bar';
        return showLive(context, audience, {
          ...options,
          what: 'A boss bar',
          render,
          begin(viewer, stay) {
            const player = bodyOf(viewer);
            const id = `arenakit:bar-${++made}`;
            let shown: BossBar | undefined;
            stay.onClose(() => real && player.online && player.display.setBossBar(id, undefined));
            return () => {
              const bar = translate(render(viewer as ViewerOf<A>), player.locale);
              if (!stay.open) return;
              if (!real) player.display.showActionBar(bar.title);
              else if (!sameJson(bar, shown)) player.display.setBossBar(id, (shown = bar));
            };
          },
        });
      }

      return {
        show: (audience, render, options) => open(audience, render, options).live,
        timer(round, options = {}) {
          const render = (): BossBarContent => timerContent(context, round, options);
          const { live, life } = open(round, render, { scope: options.scope, every: Infinity });
          for (const change of ['round:tick', 'round:updated', 'stage:changed'] as const) {
            if (life.open) life.onClose(round.on(change, () => live.refresh()));
          }
          return live;
        },
      };
    };
  },
};
