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
import { UiContext } from '../viewers/context.js';
import { textOf, type Label } from '../viewers/label.js';
import type { LinkedScope, Scoped } from '../viewers/linked-scope.js';
import { showLive, type Live, type LiveOptions } from './live.js';
import { formatTime } from './time.js';

/** The boss bar that one viewer sees. */
export interface BossBarContent extends Pick<BossBar, 'color'> {
  readonly title: Label;
  /** A number from 0 to 1. A lower number counts as 0, and a higher number as 1. */
  readonly progress: number;
}

/** The options of a timer bar. By default, its title says what the time counts down to. */
export interface TimerBarOptions extends Scoped, Pick<BossBar, 'color'> {
  /**
   * Returns the title. It receives the time in the form `2:05`. That is the time left, or the time
   * passed if there is no limit.
   */
  readonly title?: (time: string) => Label;
}

/** Shows boss bars. A player may have several, from any plugins. */
export interface BossBars {
  /**
   * Shows a bar. `render` is called for each viewer, at once and at each refresh. The bar is sent
   * only when it has changed.
   */
  show<A extends Audience>(
    audience: A,
    render: (viewer: ViewerOf<A>) => BossBarContent,
    options?: LiveOptions,
  ): Live;
  /**
   * Shows a bar that empties as the stage's time runs out. It follows changes of stage and time.
   */
  timer(round: Round, options?: TimerBarOptions): Live;
}

function translate({ title, progress, color }: BossBarContent, locale: string): BossBar {
  if (typeof progress !== 'number' || Number.isNaN(progress)) {
    throw new InvalidArgumentError(`A boss bar's progress is from 0 to 1, not ${show(progress)}.`);
  }
  return { title: textOf(title, locale), progress: Math.max(0, Math.min(1, progress)), color };
}

function timerContent({ t }: UiContext, round: Round, options: TimerBarOptions): BossBarContent {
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

/**
 * The feature for boss bars that are drawn by a function. A host without boss bars shows the title
 * in the action bar.
 *
 * @example
 * ```ts
 * import { bossBars } from 'arenakit/ui';
 *
 * mg.use(bossBars).timer(round, { scope: stage });
 * mg.use(bossBars).show(round, ({ body }) => ({ title: 'Health', progress: body.health / 20 }));
 * ```
 */
export const bossBars: Feature<BossBars> = {
  name: 'boss-bars',
  shared: true,
  install(engine) {
    let barCount = 0;
    return (mg) => {
      const context = new UiContext(engine, mg);

      function open<A extends Audience>(
        audience: A,
        render: (viewer: ViewerOf<A>) => BossBarContent,
        options: LiveOptions | undefined,
      ): { live: Live; lifetime: LinkedScope } {
        const hasBossBars = context.need('A boss bar', 'boss-bar', 'action-bar') === 'boss-bar';
        return showLive(context, audience, {
          ...options,
          what: 'A boss bar',
          render,
          begin(viewer, viewerScope) {
            const player = bodyOf(viewer);
            const id = `arenakit:bar-${++barCount}`;
            let shown: BossBar | undefined;
            viewerScope.onClose(
              () => hasBossBars && player.online && player.display.setBossBar(id, undefined),
            );
            return () => {
              const bar = translate(render(viewer as ViewerOf<A>), player.locale);
              if (!viewerScope.open) return;
              if (!hasBossBars) player.display.showActionBar(bar.title);
              else if (!sameJson(bar, shown)) player.display.setBossBar(id, (shown = bar));
            };
          },
        });
      }

      return {
        show: (audience, render, options) => open(audience, render, options).live,
        timer(round, options = {}) {
          const render = (): BossBarContent => timerContent(context, round, options);
          const { live, lifetime } = open(round, render, { scope: options.scope, every: Infinity });
          for (const change of ['round:tick', 'round:updated', 'stage:changed'] as const) {
            if (lifetime.open) lifetime.onClose(round.on(change, () => live.refresh()));
          }
          return live;
        },
      };
    };
  },
};
