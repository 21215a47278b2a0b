import { computed, signal, type ReadonlySignal } from '@preact/signals';
import { EMPTY_STATE, type ConsoleState, type Interest, type Timeline } from '../src/view/state.js';

/** All that the page shows of the server. Whoever writes updates into it drives the page. */
export const state = signal(EMPTY_STATE);

/** Set when the page shows a recording, in which nothing can be changed. */
export const timeline = signal<Timeline | undefined>(undefined);

const part = <K extends keyof ConsoleState>(key: K): ReadonlySignal<ConsoleState[K]> =>
  computed(() => state.value[key]);

/** Each wakes its readers only when that part changes. */
export const view = {
  tick: part('tick'),
  online: part('online'),
  list: part('list'),
  round: part('round'),
  signs: part('signs'),
  leaderboards: part('leaderboards'),
  frame: part('frame'),
  cells: part('cells'),
  figures: part('figures'),
  screen: part('screen'),
  playback: part('playback'),
  log: part('log'),
  chat: part('chat'),
  load: part('load'),
};

const roundInAddress = (): string | undefined =>
  new URLSearchParams(location.hash.slice(1)).get('round') ?? undefined;

export const interest = signal<Interest>({ round: roundInAddress() });

export function watch(change: Interest): void {
  interest.value = { ...interest.value, ...change };
  if (change.round)
    history.replaceState(null, '', `#${new URLSearchParams({ round: change.round })}`);
}
