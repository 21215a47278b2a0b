import fc from 'fast-check';
import { expect, it } from 'vitest';
import { boundsBetween, contains, overlaps } from '../contracts/world/bounds.js';
import { SpatialIndex } from './spatial-index.js';

const coordinate = fc.oneof(fc.integer({ min: -70, max: 70 }), fc.integer({ min: -3e7, max: 3e7 }));
const position = fc.record({ x: coordinate, y: fc.integer({ min: 0, max: 3 }), z: coordinate });
const box = fc.tuple(position, position).map(([a, b]) => boundsBetween(a, b));

it('finds what a scan of every box would, after additions and deletions', () => {
  const property = fc.property(fc.array(fc.tuple(box, fc.boolean())), box, (entries, query) => {
    const index = new SpatialIndex();
    for (const [bounds] of entries) index.add(bounds, 'world', bounds);
    for (const [bounds, deleted] of entries) if (deleted) index.delete(bounds);
    const kept = entries.flatMap(([bounds, deleted]) => (deleted ? [] : [bounds]));

    const found = index.overlapping('world', query);
    expect(kept.filter((b) => found.includes(b))).toEqual(kept.filter((b) => overlaps(b, query)));
    expect(found.every((bounds) => kept.includes(bounds))).toBe(true);
    const inside = { ...query.min, x: query.min.x + 0.9 };
    expect(index.at('world', inside) !== undefined).toBe(kept.some((b) => contains(b, inside)));
    expect(index.at('nether', inside)).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
