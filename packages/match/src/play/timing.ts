import {
  Stage,
  type Cancellable,
  type FeatureContext,
  type Minigame,
  type Round,
} from '@arenakit/core';

/** Runs once nothing can stop play from beginning, and before any of the game's `during` rules. */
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

/** A value for each play. It can still be read while the round ends, and is gone when it waits again. */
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

/** However often the returned function is called in a tick, `run` runs once for each value, at its end. */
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
