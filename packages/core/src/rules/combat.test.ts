import { describe, expect, it } from 'vitest';
import { at, itemsOf, LOBBY, open, SPAWN, spot } from '../game.fixture.js';

async function duel(config, options) {
  const scene = await open({ config }, options);
  const [[ann, annIn], [bob, bobIn]] = [await scene.join('Ann'), await scene.join('Bob')];
  return { ...scene, ann, annIn, bob, bobIn };
}

describe('damage', () => {
  it.each([
    [{}, 'red', { attack: true, fall: true }],
    [{ pvp: false }, 'blue', { attack: false, fall: true }],
    [{ damage: false }, 'blue', { attack: false, fall: false }],
    [{ teamDamage: false }, 'red', { attack: false, fall: true }],
    [{ teamDamage: false }, 'blue', { attack: true, fall: true }],
  ])('with %j, from red to %s: %j', async (config, team, expected) => {
    const { ann, annIn, bob, bobIn } = await duel(config);
    annIn.setTeam('red');
    bobIn.setTeam(team);
    await ann.attack(bob);
    ann.client.land(10);
    expect({ attack: bob.health < 20, fall: ann.health < 20 }).toEqual(expected);
  });

  it('does not cross into or out of a round, or between two', async () => {
    const { server, mg, join, ann } = await duel();
    mg.defineArena('open', spot(0, 65, 0));
    const [rival] = await join('Rival', { round: mg.createRound('open') });
    const out = await server.connect('Out');
    const out2 = await server.connect('Out2');
    const blows = [out.attack(ann), ann.attack(out), rival.attack(ann), out.attack(out2)];
    expect(await Promise.all(blows)).toEqual([false, false, false, true]);
  });

  it('does not follow a player home when a listener ends the round', async () => {
    const { round, ann, bob } = await duel();
    round.on('player:damage', () => round.end());
    await ann.attack(bob);
    expect(bob.health).toBe(20);
  });

  it.each([
    [false, 20],
    [true, 19],
  ])('by hunger: %s', async (hunger, food) => {
    const { ann } = await duel({ hunger });
    ann.client.exert();
    expect(ann.food).toBe(food);
  });
});

describe('a death', () => {
  it('names the killer, and takes the player out of the round', async () => {
    const { server, round, ann, annIn, bob } = await duel();
    const deaths = [];
    round.on('player:died', ({ player, killer, cause }) =>
      deaths.push([player.name, killer.name, cause]),
    );
    annIn.give('diamond_sword');
    for (let blow = 0; blow < 3; blow++) await ann.attack(bob);
    await server.advance({ ticks: 1 });
    expect(deaths).toEqual([['Bob', 'Ann', 'attack']]);
    expect([round.players, bob.location, bob.health]).toEqual([[annIn], LOBBY, 20]);
  });

  it.each([
    ['spectating', (player) => player.setSpectating(true)],
    ['respawning', (player) => player.spawnIn()],
  ])('keeps them in if a listener has them %s', async (_, decide) => {
    const { server, round, bob } = await duel();
    round.on('player:died', ({ player }) => decide(player));
    bob.setHealth(0);
    await server.advance({ ticks: 1 });
    expect([round.players.length, bob.location, bob.dead]).toEqual([2, SPAWN, false]);
  });

  it('is only an event with overrideDeath', async () => {
    const { server, world, round, bob, bobIn } = await duel({ overrideDeath: true });
    const events = server.recordEvents();
    bobIn.give('stick');
    bob.setHealth(0);
    expect(events.at(-1)).toMatchObject({ event: 'player:died', player: 'Bob' });
    expect([bob.health, itemsOf(bob), world.droppedItems, round.players.length]).toEqual([
      20,
      ['1 stick'],
      [],
      2,
    ]);
  });

  it.each([{ overrideDeath: true }, { damage: false }])(
    'that %j prevents leaves nobody in the void',
    async (config) => {
      const { server, mg, join } = await open({ config });
      mg.defineArena('open', spot(0, 65, 0));
      const [ann] = await join('Ann', { round: mg.createRound('open') });
      await ann.moveTo(at(0, -200, 0));
      await server.advance({ seconds: 3 });
      expect([ann.location, ann.health]).toEqual([spot(0, 65, 0), 20]);
    },
  );
});
