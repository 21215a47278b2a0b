import { guard } from '@arenakit/base';
import type { Cancel, ChildScope, Round } from '@arenakit/core';
import type { RuleEnvironment } from './environment.js';
import { MAX_RULE_DEPTH } from './recursion-guard.js';

const MOST_WAITS = 10_000;

/** Runs the tasks and timers of one rule, for as long as the rule is enabled. */
export class ActiveRule {
  readonly environment: RuleEnvironment;
  /** The rule's name in the log, such as `The rule at koth.yml:12`. */
  readonly title: string;
  readonly scope: ChildScope;
  readonly #loggedErrors = new Set<string>();
  #waits = 0;

  constructor(environment: RuleEnvironment, title: string) {
    this.environment = environment;
    this.title = title;
    this.scope = environment.scope.child();
  }

  get active(): boolean {
    return this.scope.open && !this.environment.recursion.stopped;
  }

  /** Runs a part of the rule. If the task throws, the error is logged. */
  enter(task: () => void): void {
    const { recursion, mg } = this.environment;
    if (!this.active || recursion.extend(() => guard(mg.log, this.title, task, undefined))) return;
    this.#logOnce(
      `was stopped: rules had triggered each other ${MAX_RULE_DEPTH} deep. Does it trigger itself?`,
    );
  }

  /**
   * Calls `end` after the time, or earlier if the rule stops. `due` is true if the time ran out.
   */
  hold(round: Round | undefined, seconds: number, end: (due: boolean) => void): Cancel {
    const scope = this.scope.child();
    const close = (): void => scope.close();
    let due = false;
    scope.onClose(() => end(due));
    scope.delay(seconds, () => {
      due = true;
      scope.close();
    });
    if (round && !round.destroyed && this.environment.inGame) scope.onClose(round.onClose(close));
    return close;
  }

  wait(round: Round | undefined, seconds: number, then: () => void): void {
    if (this.#waits >= MOST_WAITS) {
      return this.#logOnce(`is waiting ${MOST_WAITS} times at once, so further waits are dropped.`);
    }
    this.#waits++;
    this.hold(round, seconds, (due) => {
      this.#waits--;
      if (due) this.enter(then);
    });
  }

  #logOnce(message: string): void {
    if (this.#loggedErrors.has(message)) return;
    this.#loggedErrors.add(message);
    this.environment.mg.log.error(`${this.title} ${message}`);
  }
}
