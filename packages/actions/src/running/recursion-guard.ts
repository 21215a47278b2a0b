/** How many rules may run inside each other. */
export const MAX_RULE_DEPTH = 16;
/** Work that is put off runs side by side, so it could branch widely before it got deep. */
const MOST_RESUMED = 10_000;

/** What all the rules that one event has set off have in common. */
interface ChainState {
  stopped: boolean;
  resumedCount: number;
}

/** The rules that are running inside each other, on one engine. */
export class RecursionGuard {
  #depth = 0;
  #chain: ChainState | undefined;

  /** True from the limit on. All of the chain stops, or a rule that fires itself twice would branch. */
  get stopped(): boolean {
    return this.#chain?.stopped === true;
  }

  /** Runs it one link deeper, or gives false at the limit. */
  extend(task: () => void): boolean {
    const chain = this.#chain ?? { stopped: false, resumedCount: 0 };
    chain.stopped ||= this.#depth >= MAX_RULE_DEPTH || chain.resumedCount > MOST_RESUMED;
    if (chain.stopped) return false;
    this.#run(this.#depth + 1, chain, task);
    return true;
  }

  /** Gives a function that runs something later, as a part of the chain that is running now. */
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
