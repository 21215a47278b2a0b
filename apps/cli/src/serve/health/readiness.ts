import { clauseOf } from '@arenakit/base';
import type { Logger } from '@arenakit/core';

/** A result is used again for this long, so a flood of probes makes no more work. */
const REUSE_MS = 1000;
const TIMEOUT_MS = 2000;

/** Throws or rejects if one part of the server is not fit for players. */
export type ReadinessCheck = () => unknown;

/** Runs the checks behind `/ready`, and logs each change in their results. */
export class Readiness {
  readonly #checks: ReadonlyMap<string, ReadinessCheck>;
  readonly #log: Logger;
  readonly #running = new Map<string, Promise<string | undefined>>();
  readonly #failing = new Set<string>();
  #latest: Promise<string[]> | undefined;
  #latestExpires = 0;

  constructor(checks: ReadonlyMap<string, ReadinessCheck>, log: Logger) {
    this.#checks = checks;
    this.#log = log;
  }

  /** Returns the names of the checks that fail. The reasons go only to the log. */
  failures(): Promise<string[]> {
    if (this.#latest && performance.now() < this.#latestExpires) return this.#latest;
    this.#latestExpires = Infinity;
    return (this.#latest = this.#runAll());
  }

  async #runAll(): Promise<string[]> {
    await Promise.all(Array.from(this.#checks, ([name, check]) => this.#run(name, check)));
    this.#latestExpires = performance.now() + REUSE_MS;
    return [...this.#checks.keys()].filter((name) => this.#failing.has(name));
  }

  async #run(name: string, check: ReadinessCheck): Promise<void> {
    // A check that hangs is not started a second time, or the hung calls would pile up.
    const running =
      this.#running.get(name) ??
      Promise.resolve()
        .then(check)
        .then(() => undefined, clauseOf)
        .finally(() => this.#running.delete(name));
    this.#running.set(name, running);
    const fault = await new Promise<string | undefined>((resolve) => {
      const timer = setTimeout(resolve, TIMEOUT_MS, `no answer in ${TIMEOUT_MS / 1000} seconds`);
      void running.then(resolve).finally(() => clearTimeout(timer));
    });
    if (fault === undefined) {
      if (this.#failing.delete(name)) this.#log.info(`The readiness check "${name}" passes again.`);
    } else if (!this.#failing.has(name)) {
      this.#failing.add(name);
      this.#log.warn(`The readiness check "${name}" fails: ${fault}.`);
    }
  }
}
