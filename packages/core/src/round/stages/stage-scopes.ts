import { guard } from '@arenakit/base';
import { Scope } from '../../plugin-api/scope.js';
import type { StageRule } from '../../plugin-api/stage-definition.js';
import type { RoundContext } from '../round-context.js';
import type { StageInfo } from './stage-table.js';

export interface StageScopesRound extends RoundContext {
  readonly stageRules: ReadonlySet<StageRule>;
}

/** Keeps the scopes that `mg.during` has opened for one round. */
export class StageScopes {
  readonly #round: StageScopesRound;
  #open: Map<StageRule, Scope> | undefined;

  constructor(round: StageScopesRound) {
    this.#round = round;
  }

  /**
   * Opens a scope for each rule of this stage and of its phase, unless the rule already has one.
   */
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

  /** Closes the scopes, newest first. The scopes of a phase that continues stay open. */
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
