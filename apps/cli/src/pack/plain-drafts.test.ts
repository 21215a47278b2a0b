import fc from 'fast-check';
import * as immer from 'immer';
import { expect, it } from 'vitest';
import * as plain from './plain-drafts.js';

const part = fc.jsonValue({ maxDepth: 2 }).filter((one) => !/__proto__/.test(JSON.stringify(one)));
const documents = fc.record({ list: fc.array(part), table: fc.record({ a: part, b: part }) });
type Document = { list: unknown[]; table: Record<string, unknown> };

const EDITS: ((draft: Document, value: unknown) => unknown)[] = [
  (draft, value) => draft.list.push(value),
  (draft) => draft.list.splice(0, 1),
  (draft, value) => (draft.table.c = value),
  (draft) => delete draft.table.a,
  (draft) => (draft.table.moved = [draft.list.pop() ?? null]),
  (draft) => draft.list.length,
];

it('edits as immer does, and leaves the original and the untouched parts as they are', () => {
  const edits = fc.array(fc.tuple(fc.constantFrom(...EDITS), part), { maxLength: 3 });
  fc.assert(
    fc.property(documents, edits, (base: Document, steps) => {
      const before = JSON.stringify(base);
      const recipe = (draft: Document): void =>
        steps.forEach(([step, value]) => step(draft, value));
      const made = plain.produce(base, recipe);
      expect(Object.isFrozen(made.list)).toBe(true);
      const wanted = immer.produce(base, recipe);
      expect(made).toEqual(wanted);
      expect(JSON.stringify(base)).toBe(before);
      expect(made.table.b).toBe(base.table.b);
      if (wanted === base) expect(made).toBe(base);
    }),
    { seed: 1 },
  );
});

it('freezes the collections in a state, and not its players', () => {
  const player = new (class Player {
    name = 'Ann';
  })();
  const state = plain.freeze({ seen: new Set([player]), scores: new Map([['Ann', [1]]]) }, true);
  expect(() => state.seen.clear()).toThrow(/frozen/);
  expect(Object.isFrozen(state.scores.get('Ann'))).toBe(true);
  expect(Object.isFrozen(player)).toBe(false);
});

it('leaves what an Immer makes open to change', () => {
  const made = new plain.Immer().produce({ wins: 1 }, (draft) => void draft.wins++);
  expect([made, Object.isFrozen(made)]).toEqual([{ wins: 2 }, false]);
});
