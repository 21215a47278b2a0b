import { randomUUID } from 'node:crypto';

/** Tracks the requests to other servers that have not been answered yet. */
export class PendingRequests<Answer> {
  readonly #resolvers = new Map<string, (answer: Answer) => void>();
  readonly #timeoutMs: number;

  constructor(timeoutMs: number) {
    this.#timeoutMs = timeoutMs;
  }

  /**
   * Calls `send` with the id of a new request, and resolves to the answer. If no answer arrives in
   * time, it resolves to `fallback`.
   */
  ask(send: (id: string) => unknown, fallback: Answer, id: string = randomUUID()): Promise<Answer> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.answer(id, fallback), this.#timeoutMs);
      this.#resolvers.set(id, (answer) => {
        clearTimeout(timer);
        this.#resolvers.delete(id);
        resolve(answer);
      });
      send(id);
    });
  }

  /** Resolves a request. Any later answer to the same request is ignored. */
  answer(id: string, answer: Answer): void {
    this.#resolvers.get(id)?.(answer);
  }
}
