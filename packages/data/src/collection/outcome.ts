import type { Failure } from './write.js';

/** A promise that knows whether anyone is waiting for it. */
class Watched<T> extends Promise<T> {
  onHeed: (() => void) | undefined;

  override then<A = T, B = never>(
    fulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    rejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.onHeed?.();
    return super.then(fulfilled, rejected);
  }
}

export interface Outcome<T> {
  readonly promise: Promise<T>;
  settle(value: T, failure: Failure | undefined): void;
}

/**
 * The answer to a write, which a plugin is free to ignore. Waiting for it calls `hurry`. If nobody
 * does, a failure goes to `report`, and not to the runtime, where it would end the process.
 */
export function createOutcome<T>(hurry: () => void, report: (error: unknown) => void): Outcome<T> {
  let heeded = false;
  let settle: Outcome<T>['settle'] = () => undefined;
  const promise = new Watched<T>((resolve, reject: (error: unknown) => void) => {
    settle = (value, failure) => (failure ? reject(failure.error) : resolve(value));
  });
  promise.catch((error: unknown) => {
    if (!heeded) report(error);
  });
  promise.onHeed = () => {
    heeded = true;
    hurry();
  };
  return { promise, settle };
}
