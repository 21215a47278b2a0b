import { describe, expect, it } from 'vitest';
import { MapBuilder } from './builder.js';

// A file with this many blocks takes seconds to write, so these tests use the builder itself.
describe('a map that is too large', () => {
  function addSections(count: number, ids: Uint16Array): () => void {
    const builder = new MapBuilder({ keepAir: false });
    for (let x = 0; x < count; x++) builder.setSection({ x: x * 16, y: 0, z: 0 }, ids);
    return () => builder.setBlock({ x: -1, y: 0, z: 0 }, { state: 'minecraft:stone' });
  }

  it('is refused at the first block over the limit', () => {
    const addOneMore = addSections(2 ** 14, new Uint16Array(4096).fill(1));
    expect(addOneMore).toThrow('over 67108864 blocks that are not air');
  });

  it('is refused at the first section over the limit', () => {
    const addOneMore = addSections(2 ** 15, new Uint16Array(4096).fill(1, 0, 1));
    expect(addOneMore).toThrow('spread over more than 32768 sections');
  });
});
