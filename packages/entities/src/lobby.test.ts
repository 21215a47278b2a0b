import { describe, expect, it } from 'vitest';
import { at, itemsOf, range } from './range.fixture.js';

describe('a player outside the rounds', () => {
  it.each(['lava', 'fire', 'water', 'stone'])('is not harmed by standing in %s', async (block) => {
    const { server, world, ticks } = await range();
    const cy = await server.connect('Cy');
    world.fill(at(3, 65, 3), at(3, 66, 3), block);
    await cy.moveTo(at(3.5, 65, 3.5));
    await ticks(400);
    expect([cy.health, cy.burning, cy.belongings.air]).toEqual([20, false, 300]);
    expect(cy.location).toMatchObject(at(3.5, 65, 3.5));
  });

  it('finds the items that they dropped, also after five minutes', async () => {
    const { server, world, ticks } = await range();
    const cy = await server.connect('Cy');
    world.fill(at(-3, 64, -3), at(3, 64, 3), 'stone');
    for (const slot of [0, 1]) {
      cy.setSlot(slot, 'diamond');
      await cy.drop(slot);
    }
    await cy.moveTo(at(0.5, 65, -2.5));
    await ticks(6100);
    expect(world.entities).toHaveLength(1);
    await cy.moveTo(world.entities[0].location);
    await ticks(2);
    expect(itemsOf(cy)).toEqual(['2 diamond']);
  });
});
