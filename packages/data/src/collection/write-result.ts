import type { WriteFailure } from './write.js';

/** A promise that calls `onAwait` when some code waits for it. */
class ObservedPromise<T> extends Promise<T> {
  onAwait: (() => void) | undefined;

  override then<A = T, B = never>(
    fulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    rejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.onAwait?.();
    return super.then(fulfilled, rejected);
  }
}

export interface WriteResult<T> {
  readonly promise: Promise<T>;
  settle(value: T, failure: WriteFailure | undefined): void;
}

/**
 * Creates the promise for the result of a write, which a plugin may ignore. Waiting for the promise
 * calls `sendNow`. If nothing waits for it, a failure goes to `report`, because an unhandled
 * rejection would end the process.
 */
export function createWriteResult<T>(
  sendNow: () => void,
  report: (error: unknown) => void,
): WriteResult<T> {
  let awaited = false;
  let settle: WriteResult<T>['settle'] = () => undefined;
  const promise = new ObservedPromise<T>((resolve, reject: (error: unknown) => void) => {
    settle = (value, failure) => (failure ? reject(failure.error) : resolve(value));
  });
  promise.catch((error: unknown) => {
    if (!awaited) report(error);
  });
  promise.onAwait = () => {
    awaited = true;
    sendNow();
  };
  return { promise, settle };
}
