/** How many rules may run inside each other. */
export const DEEPEST_CHAIN = 16;
/** Work that is put off runs side by side, so it could branch widely before it got deep. */
const MOST_RESUMED = 10_000;

/** What all the rules that one event has set off have in common. */
interface Cause {
  broken: boolean;
  resumed: number;
}

/** The rules that are running inside each other, on one engine. */
export class Chain {
  #depth = 0;
  #cause: Cause | undefined;

  /** True from the limit on. All of the chain stops, or a rule that fires itself twice would branch. */
  get broken(): boolean {
    return this.#cause?.broken === true;
  }

  /** Runs it one link deeper, or gives false at the limit. */
  extend(part: () => void): boolean {
    const cause = this.#cause ?? { broken: false, resumed: 0 };
    cause.broken ||= this.#depth >= DEEPEST_CHAIN || cause.resumed > MOST_RESUMED;
    if (cause.broken) return false;
    this.#run(this.#depth + 1, cause, part);
    return true;
  }

  /** Gives a function that runs something later, as a part of the chain that is running now. */
  suspend(): (part: () => void) => void {
    const [depth, cause] = [this.#depth, this.#cause];
    return (part) => {
      if (cause) cause.resumed++;
      this.#run(depth, cause, part);
    };
  }

  #run(depth: number, cause: Cause | undefined, part: () => void): void {
    const outer = [this.#depth, this.#cause] as const;
    [this.#depth, this.#cause] = [depth, cause];
    try {
      part();
    } finally {
      [this.#depth, this.#cause] = outer;
    }
  }
}
