import { guard, show } from '@arenakit/base';
import { Stage } from '../../contracts/stage.js';
import type { Scheduler } from '../../kernel/scheduler.js';
import type { Details, EndReason } from '../../plugin-api/events.js';
import type { JoinRefusal } from '../../plugin-api/join.js';
import type { MGPlayer } from '../../plugin-api/mg-player.js';
import type { ArenaUse } from '../arena-use.js';
import { ChangeQueue, MAX_CHAINED_CHANGES } from './change-queue.js';
import { StageScopes, type StageScopesRound } from './stage-scopes.js';
import type { StageInfo } from './stage-table.js';
import { Timer } from './timer.js';

const FORCED = { cancellable: false };

interface StageMachineRound extends StageScopesRound {
  readonly server: { readonly scheduler: Scheduler };
  readonly stages: StageMachine;
  readonly arenaUse: ArenaUse;
  readonly destroyed: boolean;
  readonly roster: {
    readonly members: readonly unknown[];
    readonly contestants: number;
    readonly hasMinimum: boolean;
    cancelSeats(reason: JoinRefusal): void;
    removeAll(): void;
  };
  /** Counts the current play, and cancels its delays. */
  endPlay(): void;
  nextPlay(): void;
}

/** Moves a round from stage to stage, with the events around each move. */
export class StageMachine {
  /** The timer of the current stage. It does not run while the round is waiting or resetting. */
  timer: Timer;
  readonly scopes: StageScopes;
  current: StageInfo;
  readonly #round: StageMachineRound;
  readonly #queue = new ChangeQueue();
  /** The progress of this play. If too few players remain, only an automatic countdown is cancelled. */
  #progress: 'none' | 'automatic-countdown' | 'countdown' | 'play' = 'none';
  #exitCheckQueued = false;

  constructor(round: StageMachineRound, first: Stage) {
    this.#round = round;
    this.current = round.plugin.stages.get(first);
    this.timer = new Timer(round, this.current);
    this.timer.cancel();
    this.scopes = new StageScopes(round);
  }

  /** Opens the first stage's scopes and announces the round. */
  begin(): void {
    this.#change(() => {
      this.scopes.enter(this.current);
      this.#round.emit('round:created', {});
    });
  }

  /** An automatic start needs `minPlayers`, and its countdown is cancelled if too few remain. */
  start({ automatic, ignoreAutoStart }: { automatic: boolean; ignoreAutoStart?: boolean }): void {
    this.#change(() => {
      if (this.current.name !== Stage.WAITING) return;
      const { config, roster } = this.#round;
      const allowed = ignoreAutoStart === true || config.get('autoStart');
      if (automatic && !(allowed && roster.hasMinimum)) return;
      this.#goTo(this.current.next, 'request');
      if (automatic && this.#progress === 'countdown') this.#progress = 'automatic-countdown';
    });
  }

  setStage(name: string): void {
    this.#round.plugin.stages.get(name);
    this.#change(() => {
      if (this.current.name !== name) this.#goTo(name, 'request');
    });
  }

  end(reason: EndReason, winners: readonly MGPlayer[] = []): void {
    this.#change(() => this.#end(reason, winners));
  }

  /** Calls `run`. A stage change that is requested meanwhile waits until `run` has finished. */
  withoutChange(run: () => void): void {
    this.#change(run);
  }

  /** Ends the round permanently, as soon as any running stage change is complete. */
  finish(reason: EndReason, then: () => void): void {
    this.#queue.finish(() => {
      this.#end(reason, []);
      this.scopes.leave();
      then();
    });
  }

  /** Called when the arena has been restored. The round goes back to waiting. */
  reopen(): void {
    this.#change(() => {
      if (this.current.name !== Stage.RESETTING) return;
      const waiting = this.#round.plugin.stages.get(Stage.WAITING);
      this.#mayChangeTo(waiting, FORCED);
      this.#round.nextPlay();
      this.#enter(waiting);
      this.#round.emit('round:reset', {});
    });
  }

  /** `wasPlaying` is false for a player who was only ever a spectator. */
  playerLeft({ wasPlaying }: { wasPlaying: boolean }): void {
    const { roster, arenaUse } = this.#round;
    this.#change(() => {
      this.#cancelCountdownIfTooFew();
      const empty = roster.members.length === 0 || (wasPlaying && roster.contestants === 0);
      if (this.current.name === Stage.WAITING) arenaUse.releaseIfUnused();
      else if (empty) this.#end('empty', []);
    });
  }

  /** Call this when a member stops counting towards a start, but stays in the round. */
  checkMinimum(): void {
    this.#change(() => this.#cancelCountdownIfTooFew());
  }

  /**
   * Checks the stage's `until` at the end of the tick. Call it after a change that `until` may
   * depend on.
   */
  checkExitSoon(): void {
    if (!this.current.until || this.#exitCheckQueued) return;
    this.#exitCheckQueued = true;
    this.#round.server.scheduler.atEndOfTick(() => {
      this.#exitCheckQueued = false;
      this.checkExit();
    });
  }

  checkExit(): void {
    const { name, until } = this.current;
    if (!until) return;
    let exits = false;
    const { plugin, api } = this.#round;
    guard(plugin.log, `"until" of stage ${name}`, (round) => (exits = until(round)), api);
    if (exits) this.moveOn('request');
  }

  /** Moves to the next stage, unless the round has already left this stage when the change runs. */
  moveOn(reason: 'time' | 'request'): void {
    const { timer } = this;
    this.#change(() => {
      if (timer === this.timer) this.#goTo(this.current.next, reason);
    });
  }

  #cancelCountdownIfTooFew(): void {
    if (this.#progress !== 'automatic-countdown' || this.#round.roster.hasMinimum) return;
    const waiting = this.#round.plugin.stages.get(Stage.WAITING);
    this.#mayChangeTo(waiting, FORCED);
    this.#enter(waiting);
  }

  #change(change: () => void): void {
    this.#queue.run(change, () => {
      this.#round.plugin.log.error(
        `The round in ${show(this.#round.arena.id)} changed stage ${MAX_CHAINED_CHANGES} times without a ` +
          `pause, last to ${show(this.current.name)}, and was ended. ` +
          'Look for a loop of setStage calls, or of stages with a duration of 0.',
      );
      this.#end('loop', []);
    });
  }

  #goTo(name: string, reason: 'time' | 'request'): void {
    const round = this.#round;
    const from = this.current;
    if (from.name === Stage.RESETTING) return;
    let to = round.plugin.stages.get(name);
    if (name === Stage.PREPARING && round.config.get('preparationTime') <= 0) {
      to = round.plugin.stages.get(to.next);
    }
    const played = this.#progress === 'play';
    // Going back to waiting after play must pass through the rollback.
    if (to.name === Stage.RESETTING || (to.name === Stage.WAITING && played)) {
      return this.#end(reason, []);
    }

    const prepares = !played && to.phase === Stage.PREPARING && from.phase !== Stage.PREPARING;
    const starts = !played && to.phase === Stage.PLAYING;
    if (!round.arenaUse.takeToStart()) return;
    const allowed =
      (!prepares || round.ask('round:prepare', {})) &&
      (!starts || round.ask('round:start', {})) &&
      this.#mayChangeTo(to);
    if (allowed) {
      if (starts) this.#progress = 'play';
      else if (this.#progress === 'none') this.#progress = 'countdown';
      this.#enter(to);
      if (prepares) round.emit('round:preparing', {});
      if (starts) round.emit('round:started', {});
    }
    if (this.current.name === Stage.WAITING) round.arenaUse.releaseIfUnused();
  }

  #end(reason: EndReason, winners: readonly MGPlayer[]): void {
    const round = this.#round;
    if (this.current.name === Stage.RESETTING || !round.arenaUse.rollback) return;
    const resetting = round.plugin.stages.get(Stage.RESETTING);
    const options = { cancellable: reason === 'request' || reason === 'time' };
    const outcome: Details<'round:end'> = { reason, timeUp: reason === 'time', winners };
    if (!round.ask('round:end', outcome, options) || !this.#mayChangeTo(resetting, options)) return;

    round.endPlay();
    round.roster.cancelSeats(round.destroyed ? 'cancelled' : 'resetting');
    this.#enter(resetting);
    round.emit('round:ended', { reason, timeUp: outcome.timeUp, winners: outcome.winners });
    round.roster.removeAll();
    round.arenaUse.release();
  }

  #mayChangeTo(to: StageInfo, options?: { cancellable: boolean }): boolean {
    return this.#round.ask('stage:change', { from: this.current.name, to: to.name }, options);
  }

  #enter(stage: StageInfo): void {
    const from = this.current;
    this.scopes.leave(stage.phase === from.phase ? stage.phase : undefined);
    this.current = stage;
    this.timer.cancel();
    this.timer = new Timer(this.#round, stage);
    if (stage.name === Stage.WAITING || stage.name === Stage.RESETTING) {
      this.#progress = 'none';
      this.timer.cancel();
    } else {
      this.#round.server.scheduler.start(this.timer);
    }
    this.scopes.enter(stage);
    this.#round.emit('stage:changed', { from: from.name, to: stage.name });
    if (stage.duration === 0) this.moveOn('time');
    else this.checkExitSoon();
  }
}
