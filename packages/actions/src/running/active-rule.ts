import { guard } from '@arenakit/base';
import type { Cancel, ChildScope, Round } from '@arenakit/core';
import type { RuleEnvironment } from './environment.js';
import type { GuardedRule } from './recursion-guard.js';

const MOST_WAITS = 10_000;
const MOST_FIRINGS = 10_000;

/** Runs the tasks and timers of one rule, for as long as the rule is enabled. */
export class ActiveRule implements GuardedRule {
  readonly environment: RuleEnvironment;
  /** The rule's name in the log, such as `The rule at koth.yml:12`. */
  readonly title: string;
  readonly scope: ChildScope;
  #limitLogged = false;
  #countedTick = -1;
  #firings = 0;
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
    if (this.active) recursion.extend(this, () => guard(mg.log, this.title, task, undefined));
  }

  /**
   * Like `enter`, for a trigger. A loop through a promise or a queue looks like a new event each
   * time, so such events are limited in each tick.
   */
  fire(task: () => void): void {
    const { recursion, engine } = this.environment;
    if (this.#countedTick !== engine.scheduler.now) this.#firings = 0;
    this.#countedTick = engine.scheduler.now;
    if (recursion.inChain || ++this.#firings <= MOST_FIRINGS) this.enter(task);
    else this.reportLoop(`it had fired ${MOST_FIRINGS} times in one tick`);
  }

  reportLoop(reason: string): void {
    this.#logOnce(`was stopped: ${reason}. Does it trigger itself?`);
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
    if (this.#waits >= MOST_WAITS) return this.#dropWait();
    const { recursion, engine, mg } = this.environment;
    const resume = recursion.suspendForWait();
    this.#waits++;
    this.hold(round, seconds, (due) => {
      this.#waits--;
      if (!due || !this.scope.open) return;
      resume(engine.scheduler.now, () => guard(mg.log, this.title, then, undefined));
    });
  }

  #dropWait(): void {
    this.environment.recursion.stopLoop();
    this.#logOnce(`is waiting ${MOST_WAITS} times at once, so further waits are dropped.`);
  }

  /** One loop may reach several limits, so only the first of them is logged. */
  #logOnce(message: string): void {
    if (this.#limitLogged) return;
    this.#limitLogged = true;
    this.environment.mg.log.error(`${this.title} ${message}`);
  }
}
