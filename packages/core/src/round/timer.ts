import type { Game } from '../engine/game.js';
import type { Channel } from '../events/channel.js';
import { TICKS_PER_SECOND, type Task } from '../time/scheduler.js';
import type { Round } from './round.js';
import type { RoundRuntime } from './runtime.js';
import { durationOf, type StageInfo } from './stage.js';

/**
 * Counts one stage's whole seconds up from 0. It keeps all that an uneventful second needs, because
 * among thousands of rounds the time goes into fetching objects from memory.
 */
export class Timer implements Task {
  readonly period = TICKS_PER_SECOND;
  cancelled = false;
  time = 0;
  readonly #round: RoundRuntime;
  readonly #stage: StageInfo;
  readonly #game: Game;
  readonly #channel: Channel;
  readonly #api: Round;
  #duration: number | undefined;
  #configRevision = -1;

  constructor(round: RoundRuntime, stage: StageInfo) {
    this.#round = round;
    this.#stage = stage;
    this.#game = round.game;
    this.#channel = round.channel;
    this.#api = round.api;
  }

  /** Undefined for no limit. */
  get duration(): number | undefined {
    if (this.#configRevision !== this.#game.configRevision) {
      this.#configRevision = this.#game.configRevision;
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
