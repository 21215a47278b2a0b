import type { Channel } from '../../kernel/channel.js';
import { TICKS_PER_SECOND, type Task } from '../../kernel/scheduler.js';
import type { Round } from '../../plugin-api/round.js';
import type { RoundContext } from '../round-context.js';
import { durationOf, type StageInfo } from './stage-table.js';

interface TimerRound extends RoundContext {
  readonly stages: { readonly timer: Timer; moveOn(reason: 'time'): void; checkExit(): void };
}

/**
 * Counts the whole seconds of one stage, from 0. It keeps its own reference to everything that an
 * ordinary second needs. With thousands of rounds, most of the time is spent fetching objects from
 * memory.
 */
export class Timer implements Task {
  readonly period = TICKS_PER_SECOND;
  cancelled = false;
  time = 0;
  readonly #round: TimerRound;
  readonly #stage: StageInfo;
  readonly #pluginConfig: { readonly revision: number };
  readonly #channel: Channel;
  readonly #api: Round;
  #duration: number | undefined;
  #configRevision = -1;

  constructor(round: TimerRound, stage: StageInfo) {
    this.#round = round;
    this.#stage = stage;
    this.#pluginConfig = round.plugin.config;
    this.#channel = round.channel;
    this.#api = round.api;
  }

  /** The length of the stage in seconds, or undefined if it has no limit. */
  get duration(): number | undefined {
    if (this.#configRevision !== this.#pluginConfig.revision) {
      this.#configRevision = this.#pluginConfig.revision;
      this.#duration = durationOf(this.#stage, this.#round.config);
    }
    return this.#duration;
  }

  run(): void {
    const previousTime = this.time++;
    if (this.time >= (this.duration ?? Infinity)) this.#round.stages.moveOn('time');
    else if (this.#stage.until) this.#round.stages.checkExit();
    const stageChanged = this.cancelled;
    const { time, cancelled } = stageChanged ? this.#round.stages.timer : this;
    if (cancelled) return;
    this.#channel.emit('round:tick', { round: this.#api, time, previousTime, stageChanged });
  }

  cancel(): void {
    this.cancelled = true;
  }
}
