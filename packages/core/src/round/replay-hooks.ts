import { ExtensionList, messageOf, type Logger } from '@arenakit/base';
import type { HostPlayer } from '../contracts/host/player.js';
import type { EndReason } from '../plugin-api/events.js';
import type { JoinOptions, JoinRefusal } from '../plugin-api/join.js';
import type { ReplayHooks, RoundCall } from '../plugin-api/replay-hooks.js';

/**
 * Runs a step through a hook. A hook that throws or rejects is logged and skipped. An error from
 * the step itself is passed on.
 */
function runHook<Args extends unknown[], Result>(
  log: Logger,
  hook: (run: (...args: Args) => Result) => Result,
  step: (...args: Args) => Result,
  args: Args,
): Result {
  let outcome: { readonly value: Result } | { readonly error: unknown } | undefined;
  const run = (...given: Args): Result => {
    try {
      const value = step(...given);
      outcome = { value };
      return value;
    } catch (error) {
      outcome = { error };
      throw error;
    }
  };
  const skipHook = (error: unknown): Result => {
    if (outcome && 'error' in outcome) throw outcome.error;
    log.error(`A replay hook failed: ${messageOf(error)}`, error);
    return outcome ? outcome.value : step(...args);
  };
  try {
    const result = hook(run);
    return result instanceof Promise ? (result.catch(skipHook) as Result) : result;
  } catch (error) {
    return skipHook(error);
  }
}

type Step<T> = () => T;

/** Runs the steps of one round through its replay hooks. The newest hooks are the outermost. */
export class ReplayHookChain extends ExtensionList<ReplayHooks> {
  readonly #log: Logger;

  constructor(log: Logger) {
    super();
    this.#log = log;
  }

  reserve<T extends object>(
    players: readonly HostPlayer[],
    options: JoinOptions,
    step: Step<T | JoinRefusal>,
  ): T | JoinRefusal {
    return this.#wrap(step, (hooks, run) =>
      hooks.reserve ? hooks.reserve(players, options, run) : run(),
    );
  }

  saved<T>(
    players: readonly HostPlayer[],
    fault: string | undefined,
    step: (fault: string | undefined) => T | Promise<T>,
  ): T | Promise<T> {
    const outermost = this.all.reduce<typeof step>(
      (inner, hooks) => (given) => {
        const hook = (run: typeof step): T | Promise<T> =>
          hooks.saved ? (hooks.saved(players, given, run) as T | Promise<T>) : run(given);
        return runHook(this.#log, hook, inner, [given]);
      },
      step,
    );
    return outermost(fault);
  }

  restored(step: Step<void>): void {
    this.#wrap(step, (hooks, run) => (hooks.restored ? hooks.restored(run) : run()));
  }

  destroy(reason: EndReason, step: Step<void>): void {
    this.#wrap(step, (hooks, run) => (hooks.destroy ? hooks.destroy(reason, run) : run()));
  }

  call<T>(call: RoundCall, step: Step<T>): T {
    return this.#wrap(step, (hooks, run) => (hooks.call ? hooks.call(call, run) : run()));
  }

  #wrap<T>(step: Step<T>, callHook: (hooks: ReplayHooks, run: Step<T>) => T): T {
    const outermost = this.all.reduce<Step<T>>(
      (inner, hooks) => () => runHook<[], T>(this.#log, (run) => callHook(hooks, run), inner, []),
      step,
    );
    return outermost();
  }
}
