import { computed, signal, type ReadonlySignal } from '@preact/signals';
import {
  EMPTY_STATE,
  type ConsoleState,
  type ViewOptions,
  type Timeline,
} from '../src/view/state.js';

/** Everything that the page shows about the server. Writing to this signal updates the page. */
export const state = signal(EMPTY_STATE);

/** Is set when the page shows a recording, in which nothing can be changed. */
export const timeline = signal<Timeline | undefined>(undefined);

const part = <K extends keyof ConsoleState>(key: K): ReadonlySignal<ConsoleState[K]> =>
  computed(() => state.value[key]);

/** One signal for each part of the state. Each notifies its readers only when its part changes. */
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
  projectiles: part('projectiles'),
  mobs: part('mobs'),
  screen: part('screen'),
  playback: part('playback'),
  log: part('log'),
  chat: part('chat'),
  load: part('load'),
};

const roundInAddress = (): string | undefined =>
  new URLSearchParams(location.hash.slice(1)).get('round') ?? undefined;

export const interest = signal<ViewOptions>({ round: roundInAddress() });

export function watch(change: ViewOptions): void {
  interest.value = { ...interest.value, ...change };
  if (change.round)
    history.replaceState(null, '', `#${new URLSearchParams({ round: change.round })}`);
}
