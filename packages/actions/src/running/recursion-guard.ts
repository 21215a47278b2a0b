/** The largest number of rules that may run inside each other. */
const DEEPEST = 16;
/**
 * The limit on the work of one chain. Postponed tasks run side by side, so a chain could grow very
 * wide before it reached the depth limit.
 */
const MOST_STEPS = 10_000;
/** A postponed task follows a write, which costs much more than an action. */
const STEPS_OF_TASK_IN_LOOP = 10;

/** A rule, as far as the guard needs to know it. */
export interface GuardedRule {
  /** Called once when a chain is stopped while this rule runs. */
  reportLoop(reason: string): void;
}

/** A chain is all the rules that one event has triggered, directly or not. */
interface Chain {
  stopped: boolean;
  steps: number;
  /** The last tick in which a wait of the chain ended. The steps count from then. */
  waitEndedAt: number;
}

/** The different rules that have led to a run, as a linked list. */
interface Cause {
  readonly rule: GuardedRule;
  readonly earlier: Cause | undefined;
}

/** One run of a rule, or of a postponed task, in a chain. */
interface RuleRun {
  readonly chain: Chain;
  readonly depth: number;
  readonly rule: GuardedRule | undefined;
  readonly causes: Cause | undefined;
  /** True if a rule has triggered itself on the way to this run. */
  readonly inLoop: boolean;
}

const newChain = (): Chain => ({ stopped: false, steps: 0, waitEndedAt: -1 });

function isAmong(rule: GuardedRule, causes: Cause | undefined): boolean {
  for (let cause = causes; cause; cause = cause.earlier) if (cause.rule === rule) return true;
  return false;
}

/**
 * Stops rules that trigger each other without end. It counts work and not time, so a replay stops
 * at the same place. Each engine has one guard.
 */
export class RecursionGuard {
  #current: RuleRun | undefined;
  /** These rules have used up the steps of a chain. Their next loops are stopped at once. */
  readonly #overLimit = new WeakSet<GuardedRule>();

  /**
   * True after the current chain has reached a limit. The whole chain stops then, because a rule
   * that fires itself twice would otherwise keep branching.
   */
  get stopped(): boolean {
    return this.#current?.chain.stopped === true;
  }

  /** True if a rule that runs now is a part of an earlier rule's chain. */
  get inChain(): boolean {
    return this.#current?.rule !== undefined;
  }

  /** Runs a rule's task one level deeper. At a limit, it stops the chain instead. */
  extend(rule: GuardedRule, task: () => void): void {
    const { chain, depth, causes, inLoop } = this.#current ?? this.#start();
    const isRepeat = isAmong(rule, causes);
    if (isRepeat && this.#overLimit.has(rule)) {
      chain.stopped = true;
    } else if (depth >= DEEPEST) {
      chain.stopped = true;
      rule.reportLoop(`rules had triggered each other ${DEEPEST} deep`);
    } else {
      const all = isRepeat ? causes : { rule, earlier: causes };
      this.#run({ chain, depth: depth + 1, rule, causes: all, inLoop: inLoop || isRepeat }, task);
    }
  }

  /** Stops the current chain if it is a loop. */
  stopLoop(): void {
    if (this.#current?.inLoop) this.#current.chain.stopped = true;
  }

  /** Counts an action. Only those in a loop count, because all others come to an end. */
  countAction(): void {
    if (this.#current?.inLoop) this.#countSteps(this.#current, 1);
  }

  /** Returns a function that runs a task later as a part of this chain, unless it has stopped. */
  suspend(): (task: () => void) => void {
    const run = this.#current ?? this.#start();
    this.#countSteps(run, run.inLoop ? STEPS_OF_TASK_IN_LOOP : 1);
    return (task) => this.#run(run, task);
  }

  /**
   * Like `suspend`, for a task that runs in a later tick. The depth and the steps count from zero
   * then, so a loop that does a little in each tick may go on.
   */
  suspendForWait(): (tick: number, task: () => void) => void {
    const run = this.#current ?? this.#start();
    return (tick, task) => {
      // A wait outside a loop is not dropped with its chain, since it may give something back.
      const chain = run.chain.stopped && !run.inLoop ? newChain() : run.chain;
      if (chain.waitEndedAt !== tick) chain.steps = 0;
      chain.waitEndedAt = tick;
      this.#run({ ...run, chain, depth: 1 }, task);
    };
  }

  #start(): RuleRun {
    return { chain: newChain(), depth: 0, rule: undefined, causes: undefined, inLoop: false };
  }

  #countSteps({ chain, rule, causes }: RuleRun, steps: number): void {
    if (!rule || chain.stopped) return;
    chain.steps += steps;
    if (chain.steps <= MOST_STEPS) return;
    chain.stopped = true;
    for (let cause = causes; cause; cause = cause.earlier) this.#overLimit.add(cause.rule);
    rule.reportLoop(`one event had led to ${MOST_STEPS} steps`);
  }

  #run(run: RuleRun, task: () => void): void {
    if (run.chain.stopped) return;
    const outer = this.#current;
    this.#current = run;
    try {
      task();
    } finally {
      this.#current = outer;
    }
  }
}
