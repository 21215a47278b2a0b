import type { Minigame } from 'arenakit';
import { kits, lives, teams, tournaments } from 'arenakit/match';
import { describe, expect, it } from 'vitest';
import { party, scene } from '@arenakit/test-support/match-game';

const twoTeams = (mg: Minigame) =>
  mg.use(teams).define({ red: { color: 'red' }, blue: { color: 'blue' } });
const config = { minPlayers: 2, preparationTime: 2, rejoinTime: 30 };

it.each([
  ['kits', (mg) => mg.use(kits).define({ knight: { items: ['iron_sword'] } })],
  ['lives', (mg) => mg.use(lives).define()],
])('with %s, everyone begins to play at full health, without poison', async (_, setup) => {
  const { round, join, players } = await scene(setup);
  const [ann] = players;
  await join(ann);
  ann.hurt(15);
  ann.addEffect('poison', { seconds: 30 });
  round.start();
  expect([ann.health, ann.effects]).toEqual([20, []]);
});

it('a kit replaces the item on the cursor', async () => {
  const { round, join, players } = await scene((mg) => mg.use(kits).define({ empty: {} }));
  const [ann] = await join(players[0]);
  ann.give('stick');
  players[0].client.swapWithCursor(0);
  round.start();
  expect(players[0].belongings.cursor).toBeNull();
});

describe('a player who is away', () => {
  it('is no opponent for a party, until they are back', async () => {
    const { server, mg, round, join, players } = await scene(twoTeams, { config });
    party(mg, players[0], players[1]);
    await join(...players.slice(0, 3));
    await players[2].disconnect();
    await server.advance({ seconds: 3 });
    expect(round.stage).toBe('waiting');
    await server.connect('Cy');
    await server.advance({ seconds: 2 });
    expect(round.stage).toBe('playing');
  });

  it('cancels a countdown that a choice of team has started', async () => {
    const { mg, round, join, players } = await scene(twoTeams, { config });
    const [ann, bob] = players;
    party(mg, ann, bob);
    await join(ann, bob);
    await ann.command('/game team red');
    await bob.command('/game team blue');
    expect(round.stage).toBe('preparing');
    await bob.disconnect();
    expect(round.stage).toBe('waiting');
  });

  it('gets a team after those who are here have been divided', async () => {
    const { server, join, players } = await scene(twoTeams, { config });
    for (const player of players.slice(0, 2)) await player.command('/game team red');
    const [ann, bob, cy, di] = await join(...players.slice(0, 4));
    for (const player of players.slice(2, 4)) await player.disconnect();
    await server.advance({ seconds: 2 });
    expect([ann.team, bob.team].sort()).toEqual(['blue', 'red']);
    expect([cy.team, di.team].sort()).toEqual(['blue', 'red']);
  });

  it('holds up their match in a tournament, until they are back', async () => {
    const { server, made, round, players } = await scene((mg) => mg.use(tournaments), {
      config: { ...config, minPlayers: 99 },
    });
    made.start(players.slice(0, 2), { pause: 0 });
    await server.advance({ seconds: 1 });
    await players[1].disconnect();
    await server.advance({ seconds: 5 });
    expect(round.stage).toBe('preparing');
    await server.connect('Bob');
    await server.advance({ seconds: 1 });
    expect(round.stage).toBe('playing');
  });
});
