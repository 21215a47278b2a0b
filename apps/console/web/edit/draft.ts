import { computed, signal } from '@preact/signals';
import type { Layout } from '../../src/view/state.js';
import { view } from '../store.js';

type Spawn = Layout['spawns'][number];
type Position = Pick<Spawn, 'x' | 'y' | 'z'>;

const edited = signal<(Layout & { readonly key: string }) | null>(null);

/** The unsaved layout of the arena that is being watched. */
export const draft = computed(() =>
  edited.value?.key === view.round.value?.key ? edited.value : null,
);

export function beginEdit(): void {
  const round = view.round.value;
  edited.value = round && { key: round.key, spawns: round.spawns, bounds: round.bounds };
}

export function endEdit(): void {
  edited.value = null;
}

function change(update: (layout: Layout) => Partial<Layout>): void {
  const layout = edited.value;
  if (layout) edited.value = { ...layout, ...update(layout) };
}

export const addSpawn = (spawn: Spawn): void =>
  change(({ spawns }) => ({ spawns: [...spawns, spawn] }));

export const moveSpawn = (index: number, to: Partial<Spawn>): void =>
  change(({ spawns }) => ({
    spawns: spawns.map((one, i) => (i === index ? { ...one, ...to } : one)),
  }));

/** Removes a spawn, unless it is the last one. An arena must always have a spawn. */
export const removeSpawn = (index: number): void =>
  change(({ spawns }) =>
    spawns.length > 1 ? { spawns: spawns.filter((_, i) => i !== index) } : {},
  );

export const moveCorner = (corner: 'min' | 'max', to: Partial<Position>): void =>
  change(({ bounds }) => ({
    bounds: bounds && { ...bounds, [corner]: { ...bounds[corner], ...to } },
  }));

/** Adds the first bounds, with some room around the spawns. */
export function addBounds(): void {
  change(({ spawns }) => {
    const corner = (choose: typeof Math.min, room: number): Position => {
      const along = (axis: keyof Position): number =>
        Math.floor(choose(...spawns.map((spawn) => spawn[axis]))) + room;
      return { x: along('x'), y: along('y'), z: along('z') };
    };
    return { bounds: { min: corner(Math.min, -8), max: corner(Math.max, 8) } };
  });
}

/** Returns the bounds with their corners in order, however they were typed or dragged. */
export function boxOf({ bounds }: Layout): Layout['bounds'] {
  if (!bounds) return undefined;
  const corner = (choose: typeof Math.min): Position => {
    const along = (axis: keyof Position): number => choose(bounds.min[axis], bounds.max[axis]);
    return { x: along('x'), y: along('y'), z: along('z') };
  };
  return { min: corner(Math.min), max: corner(Math.max) };
}

export function isOutside(layout: Layout, spawn: Spawn): boolean {
  const box = boxOf(layout);
  return (['x', 'y', 'z'] as const).some(
    (axis) => box && (spawn[axis] < box.min[axis] || spawn[axis] >= box.max[axis] + 1),
  );
}
