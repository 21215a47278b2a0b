import { guard } from '@arenakit/base';
import { Scope } from '../../plugin-api/scope.js';
import type { StageRule } from '../../plugin-api/stage-definition.js';
import type { RoundContext } from '../round-context.js';
import type { StageInfo } from './stage-table.js';

export interface StageScopesRound extends RoundContext {
  readonly stageRules: ReadonlySet<StageRule>;
}

/** The scopes that `during` has open for one round. */
export class StageScopes {
  readonly #round: StageScopesRound;
  #open: Map<StageRule, Scope> | undefined;

  constructor(round: StageScopesRound) {
    this.#round = round;
  }

  /** Opens the rules of this stage and of its phase that are not open already. */
  enter(stage: StageInfo): void {
    const { plugin, channel, api, stageRules } = this.#round;
    for (const rule of [...stageRules]) {
      const applies = rule.stage === stage.name || rule.stage === stage.phase;
      if (!applies || this.#open?.has(rule)) continue;
      const scope = new Scope(plugin, channel);
      (this.#open ??= new Map()).set(rule, scope);
      guard(
        plugin.log,
        `The rules for stage ${rule.stage}`,
        () => rule.enter(api, scope),
        undefined,
      );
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
