import { guard } from '@arenakit/base';
import { Scope } from '../events/scope.js';
import type { Round } from './round.js';
import type { RoundRuntime } from './runtime.js';
import type { StageInfo } from './stage.js';

/** One call of `mg.during`. */
export interface StageRule {
  readonly stage: string;
  readonly enter: (round: Round, scope: Scope) => unknown;
}

/** The scopes that `during` has open for one round. */
export class StageScopes {
  readonly #round: RoundRuntime;
  #open: Map<StageRule, Scope> | undefined;

  constructor(round: RoundRuntime) {
    this.#round = round;
  }

  /** Opens the rules of this stage and of its phase that are not open already. */
  enter(stage: StageInfo): void {
    const { game, channel, api } = this.#round;
    for (const rule of [...game.stageRules]) {
      const applies = rule.stage === stage.name || rule.stage === stage.phase;
      if (!applies || this.#open?.has(rule)) continue;
      const scope = new Scope(game, channel);
      (this.#open ??= new Map()).set(rule, scope);
      guard(game.log, `The rules for stage ${rule.stage}`, () => rule.enter(api, scope), undefined);
    }
  }

  /** Closes all but the rules of the phase that goes on, latest first. */
  leave(continuingPhase?: string): void {
    for (const rule of [...(this.#open?.keys() ?? [])].reverse()) {
      if (rule.stage !== continuingPhase) this.close(rule);
    }
  }

  close(rule: StageRule): void {
    const scope = this.#open?.get(rule);
    this.#open?.delete(rule);
    scope?.close();
  }
}
