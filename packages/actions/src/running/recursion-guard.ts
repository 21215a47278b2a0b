/** The largest number of rules that may run inside each other. */
export const MAX_RULE_DEPTH = 16;
/**
 * The limit on postponed tasks in one chain. Such tasks run side by side, so a chain could grow
 * very wide before it reached the depth limit.
 */
const MOST_RESUMED = 10_000;

/** The state of a chain, which is all the rules that one event has triggered, directly or not. */
interface ChainState {
  stopped: boolean;
  resumedCount: number;
}

/** Stops rules that trigger each other without end. Each engine has one guard. */
export class RecursionGuard {
  #depth = 0;
  #chain: ChainState | undefined;

  /**
   * True after the current chain has reached a limit. The whole chain stops then, because a rule
   * that fires itself twice would otherwise keep branching.
   */
  get stopped(): boolean {
    return this.#chain?.stopped === true;
  }

  /** Runs the task one level deeper. At the limit, it returns false and does not run the task. */
  extend(task: () => void): boolean {
    const chain = this.#chain ?? { stopped: false, resumedCount: 0 };
    chain.stopped ||= this.#depth >= MAX_RULE_DEPTH || chain.resumedCount > MOST_RESUMED;
    if (chain.stopped) return false;
    this.#run(this.#depth + 1, chain, task);
    return true;
  }

  /** Returns a function that runs a task later, as a part of the chain that is running now. */
  suspend(): (task: () => void) => void {
    const depth = this.#depth;
    const chain = this.#chain;
    return (task) => {
      if (chain) chain.resumedCount++;
      this.#run(depth, chain, task);
    };
  }

  #run(depth: number, chain: ChainState | undefined, task: () => void): void {
    const outerDepth = this.#depth;
    const outerChain = this.#chain;
    this.#depth = depth;
    this.#chain = chain;
    try {
      task();
    } finally {
      this.#depth = outerDepth;
      this.#chain = outerChain;
    }
  }
}
