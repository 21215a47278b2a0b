import type { Json, Stored } from '@arenakit/core';

export interface Failure {
  readonly error: unknown;
}

/** One queued change to one document. */
export interface Write {
  /** Whether the result is the same whatever is stored, so that a later one may take its place. */
  readonly blind: boolean;
  /** The next document. Throws to refuse. It may run several times, and the last run counts. */
  apply(stored: Stored): Json | undefined;
  /** Called once, when the write is durable or has been refused. */
  settle(failure: Failure | undefined): void;
}

/** The writes that wait for one key, in order. */
export class Line {
  readonly writes: Write[] = [];
  readonly #failures = new Map<Write, Failure>();
  readonly #waiters: ((failure: Failure | undefined) => void)[] = [];

  /** What the document is after all of them. One that is refused does not stop the next. */
  apply(stored: Stored): Stored {
    this.#failures.clear();
    return this.writes.reduce((document: Stored, write) => {
      try {
        return write.apply(document);
      } catch (error) {
        this.#failures.set(write, { error });
        return document;
      }
    }, stored);
  }

  /** Gives the refusal of a blind write, which has no promise of its own to report it. */
  settled(): Promise<Failure | undefined> {
    return new Promise((resolve) => this.#waiters.push(resolve));
  }

  settle(): void {
    for (const write of this.writes) write.settle(this.#failures.get(write));
    const refused = [...this.#failures].find(([write]) => write.blind);
    for (const wake of this.#waiters) wake(refused?.[1]);
  }
}
