import type { Json, Stored } from '@arenakit/core';

export interface WriteFailure {
  readonly error: unknown;
}

/** One queued change to one document. */
export interface Write {
  /** Whether the result ignores the stored document. A later write of this kind can replace it. */
  readonly overwrites: boolean;
  /**
   * Returns the next document, or throws to refuse. It may run several times. The last run counts.
   */
  apply(stored: Stored): Json | undefined;
  /** Is called once, when the write is durable or has been refused. */
  settle(failure: WriteFailure | undefined): void;
}

/** The queued writes to one key, in order. */
export class KeyWrites {
  readonly writes: Write[] = [];
  readonly #failures = new Map<Write, WriteFailure>();
  readonly #waiters: ((failure: WriteFailure | undefined) => void)[] = [];
  #refusal: WriteFailure | undefined;

  /** Returns the document after all the writes. A refused write does not stop the next one. */
  apply(stored: Stored): Stored {
    if (this.#refusal) return stored;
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

  /** Fails all the writes, because the backend cannot store their result. */
  refuse(error: unknown): void {
    this.#refusal = { error };
    for (const write of this.writes) this.#failures.set(write, this.#refusal);
  }

  /**
   * Resolves when the writes are done. The result is the failure of a write that overwrites,
   * because such a write has no promise of its own to report it.
   */
  settled(): Promise<WriteFailure | undefined> {
    return new Promise((resolve) => this.#waiters.push(resolve));
  }

  settle(): void {
    for (const write of this.writes) write.settle(this.#failures.get(write));
    const refused = [...this.#failures].find(([write]) => write.overwrites);
    for (const wake of this.#waiters) wake(refused?.[1]);
  }
}
