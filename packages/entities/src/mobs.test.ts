import { expect, it } from 'vitest';
import { range } from './range.fixture.js';

const SPOT = { x: 97.5, y: 65, z: 0.5 };

it('spawns a mob that falls, is hurt, dies and drops its items', async () => {
  const { spawn, round, of, ticks, collect, annMember } = await range();
  const deaths = collect('entity:died');
  const cow = spawn(round, 'cow', { ...SPOT, y: 67 }, { drops: ['leather'] });
  await ticks(20);
  expect(cow).toMatchObject({ type: 'minecraft:cow', health: 10, location: SPOT });
  expect(cow.hurt(4, { attacker: annMember })).toBe(true);
  await ticks(20);
  expect(cow.health).toBe(6);
  expect(cow.location.x).toBeGreaterThan(SPOT.x + 1);
  cow.hurt(6);
  expect(deaths).toHaveLength(1);
  expect(deaths[0].killer).toBe(annMember);
  expect(of(round).map(({ item }) => item.type)).toEqual(['minecraft:leather']);
});
