import { describe, expect, it } from 'vitest';
import { Client, createHeadlessHost, HeadlessPlayer } from '../index.js';

async function connectAnn() {
  const host = await createHeadlessHost();
  const ann = new HeadlessPlayer(host, { name: 'Ann' });
  host.connect(ann);
  return { host, ann, client: new Client(ann) };
}

describe('a death', () => {
  it('drops the item on the cursor once, with the rest of the inventory', async () => {
    const { ann, client } = await connectAnn();
    ann.give({ type: 'diamond', count: 3 });
    ann.give('apple');
    client.swapWithCursor(0);
    expect(ann.belongings.cursor).toEqual({ type: 'minecraft:diamond', count: 3 });

    ann.setHealth(0);

    expect(ann.world.items.all.map(({ item }) => item)).toEqual([
      { type: 'minecraft:apple', count: 1 },
      { type: 'minecraft:diamond', count: 3 },
    ]);
    expect(ann.belongings.cursor).toBeNull();
  });
});

describe('the void', () => {
  it.each(['creative', 'spectator'])('kills a %s player, whom nothing else hurts', async (mode) => {
    const { host, ann, client } = await connectAnn();
    ann.setGameMode(mode);
    expect(ann.hurt(5)).toBe(false);

    client.move({ x: 0, y: -129, z: 0 });
    for (let tick = 0; tick < 10; tick++) host.tick();
    expect(ann.health).toBe(16);
    for (let tick = 0; tick < 40; tick++) host.tick();
    expect(ann.dead).toBe(true);
  });
});
