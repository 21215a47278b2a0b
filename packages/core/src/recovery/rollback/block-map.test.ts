import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BlockMap } from './block-map.js';
import { blockKey } from '../../contracts/world/position.js';

it('holds what a map by block key would, on both sides of zero and of a cube', () => {
  const coordinate = fc.constantFrom(-30_000_000, -16.5, -16, -0.5, 0, 0.5, 15, 16, 30_000_000);
  const position = fc.record({ x: coordinate, y: coordinate, z: coordinate });
  fc.assert(
    fc.property(fc.array(position, { size: 'medium' }), position, (positions, probe) => {
      const blocks = new BlockMap();
      const plain = new Map();
      positions.forEach((at, value) => {
        blocks.set(at, value);
        plain.set(blockKey(at), value);
      });
      expect(blocks.get(probe)).toBe(plain.get(blockKey(probe)));
      expect(blocks.values().sort()).toEqual([...plain.values()].sort());
      for (const at of positions) {
        expect(blocks.get(at)).toBe(plain.get(blockKey(at)));
        blocks.delete(at);
        plain.delete(blockKey(at));
        expect(blocks.empty).toBe(plain.size === 0);
      }
    }),
    { seed: 1 },
  );
});
