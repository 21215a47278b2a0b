import type { Belongings } from './belongings.js';

/** A client is told about each of these parts of the belongings with a packet of its own. */
export type BelongingsPart = 'inventory' | 'vitals' | 'abilities';

const PART_OF_FIELD: { readonly [Field in keyof Belongings]?: BelongingsPart } = {
  inventory: 'inventory',
  cursor: 'inventory',
  heldSlot: 'inventory',
  health: 'vitals',
  food: 'vitals',
  experience: 'vitals',
  level: 'vitals',
  effects: 'vitals',
  maxHealth: 'vitals',
  absorption: 'vitals',
  saturation: 'vitals',
  gameMode: 'abilities',
  mayFly: 'abilities',
  flying: 'abilities',
};

const PARTS: readonly BelongingsPart[] = ['inventory', 'vitals', 'abilities'];

/** Returns the parts that a change touches, always in the same order. */
export function changedParts(changed: Partial<Belongings>): BelongingsPart[] {
  const touched = Object.keys(changed).map((field) => PART_OF_FIELD[field as keyof Belongings]);
  return PARTS.filter((part) => touched.includes(part));
}
