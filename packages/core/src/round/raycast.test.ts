import { definePlugin } from 'arenakit';
import { entities } from 'arenakit/entities';
import { createTestServer } from 'arenakit/testing';
import { expect, it } from 'vitest';

const at = (x, y, z) => ({ x, y, z });
const EAST = at(1, 0, 0);
const EYES = at(0.5, 66.62, 0.5);

/** Ann, Bob and Cy stand in a row, four blocks apart. Behind them is a top slab. */
async function range() {
  const game = definePlugin({
    name: 'Range',
    config: { minPlayers: 9 },
    setup(mg) {
      mg.world('world').setBlock(at(12, 66, 0), 'oak_slab[type=top]');
      mg.defineArena('range', { world: 'world', ...at(0.5, 65, 0.5) });
    },
  });
  const server = await createTestServer({ plugins: [game], log() {} });
  const players = await Promise.all(['Ann', 'Bob', 'Cy'].map((name) => server.connect(name)));
  const round = server.minigame('Range').createRound('range');
  await round.addPlayers(players.toReversed());
  for (const [i, player] of players.entries()) await player.moveTo(at(0.5 + 4 * i, 65, 0.5));
  return { server, round, players };
}

it('finds the nearest player, but not the one in whom it starts', async () => {
  const { round, players } = await range();
  const hit = round.world.raycast(EYES, at(7, 0, 0), 50);
  expect(hit.player).toBe(players[1]);
  expect([hit.distance, hit.position.x]).toEqual([expect.closeTo(3.7), expect.closeTo(4.2)]);
  expect(round.world.raycast(EYES, EAST, 3.6)).toBeUndefined();
});

it('passes spectators and outsiders, and stops at the shape of a block', async () => {
  const { server, round, players } = await range();
  server.minigame('Range').getMGPlayer(players[1]).setSpectating(true);
  await players[2].command('/range leave');
  await players[2].moveTo(at(8.5, 65, 0.5));
  expect(round.world.raycast(EYES, EAST, 64)).toEqual({
    position: at(12, 66.62, 0.5),
    distance: 11.5,
    block: { state: 'minecraft:oak_slab[type=top]' },
    blockPosition: at(12, 66, 0),
  });
  expect(round.world.raycast({ ...EYES, y: 66.4 }, EAST, 50)).toBeUndefined();
});

it('a wall hides a player, and a sneaking player ducks under the ray', async () => {
  const { round, players } = await range();
  await players[1].sneak();
  expect(round.world.raycast(EYES, EAST, 50).player).toBe(players[2]);
  round.world.setBlock(at(6, 66, 0), 'glass');
  expect(round.world.raycast(EYES, EAST, 50).blockPosition).toEqual(at(6, 66, 0));
});

it("finds the round's entities, and no others", async () => {
  const { server, round } = await range();
  const { drop } = server.minigame('Range').use(entities);
  const apple = drop(round, at(0.5, 80, 9.5), 'apple');
  const tag = 'another round';
  server.host.entities.drop({ world: 'world', ...at(0.5, 80, 5.5) }, apple.item, { tag });
  const cast = () => round.world.raycast(at(0.5, 80.1, 0.5), at(0, 0, 1), 16);
  expect(cast().entity).toBe(apple);
  expect(cast().distance).toBe(8.875);
  apple.remove();
  expect(cast()).toBeUndefined();
});

it.each([
  [at(NaN, 0, 0), EAST, 5, 'The start of a ray'],
  [EYES, at(0, 0, 0), 5, 'cannot be all zeros'],
  [EYES, EAST, Infinity, 'from 0 to 1000 blocks long'],
  [EYES, EAST, undefined, 'from 0 to 1000 blocks long'],
])('refuses a ray from %o along %o for %s', async (from, direction, distance, message) => {
  const { round } = await range();
  expect(() => round.world.raycast(from, direction, distance)).toThrow(message);
});

it('warns once, and finds nothing, on a host without the capability', async () => {
  const { server, round } = await range();
  server.host.capabilities.delete('raycast');
  for (const distance of [20, 50])
    expect(round.world.raycast(EYES, EAST, distance)).toBeUndefined();
  expect(server.logs.filter(({ message }) => message.includes('lacks "raycast"'))).toHaveLength(1);
});
