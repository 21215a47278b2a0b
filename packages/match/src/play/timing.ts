import {
  Stage,
  type Cancellable,
  type FeatureContext,
  type Minigame,
  type Round,
} from '@arenakit/core';

/**
 * Calls `run` when no listener can cancel the start of play any more. This is before any of the
 * game's `during` rules run.
 */
export function onPlayBegin(mg: Minigame, run: (round: Round) => void): void {
  const starts = new WeakMap<Round, Cancellable>();
  mg.on('round:start', (event) => starts.set(event.round, event));
  mg.on(
    'stage:change',
    ({ round, cancelled }) => {
      const start = starts.get(round);
      starts.delete(round);
      if (start && !start.cancelled && !cancelled) run(round);
    },
    -Infinity,
  );
}

/**
 * Keeps one value for each play of a round. The value can still be read while the round ends, and
 * is dropped when the round waits for players again.
 */
export function perPlay<T>(mg: Minigame, initial: () => T): (round: Round) => T {
  const values = new WeakMap<Round, T>();
  mg.on(
    'stage:change',
    ({ round, from }) => from === Stage.RESETTING && values.delete(round),
    Infinity,
  );
  return (round) => {
    if (!values.has(round)) values.set(round, initial());
    return values.get(round) as T;
  };
}

/**
 * Returns a function that makes `run` run at the end of the tick. Several calls with the same value
 * in one tick cause only one run.
 */
export function oncePerTick<T = void>(
  engine: FeatureContext,
  run: (value: T) => void,
): (value: T) => void {
  const due = new Set<T>();
  return (value) => {
    if (due.has(value)) return;
    due.add(value);
    engine.atEndOfTick(() => {
      due.delete(value);
      run(value);
    });
  };
}
