import { lives } from 'arenakit/match';
import { describe, expect, it } from 'vitest';
import { at, open, SPAWN } from '../game.fixture.js';

const BELOW_THE_BOUNDS = at(100, 59, 0);

/** Ann has just hit Bob. */
async function fight(config = {}, setup = undefined) {
  const scene = await open({ config: { preparationTime: 0, ...config }, setup });
  const [ann, annIn] = await scene.join('Ann');
  const [bob, bobIn] = await scene.join('Bob');
  const deaths = [];
  scene.round.on('player:died', ({ cause, killer }) => deaths.push(`${cause} by ${killer?.name}`));
  scene.round.start();
  await ann.attack(bob);
  return { ...scene, ann, annIn, bob, bobIn, deaths };
}

describe('the last attacker', () => {
  it.each([
    [{}, 199, 'fall by Ann'],
    [{}, 200, 'fall by undefined'],
    [{ killCreditTime: 0 }, 0, 'fall by undefined'],
  ])('with %j, after %d ticks: %s', async (config, ticks, death) => {
    const { server, bob, deaths } = await fight(config);
    if (ticks > 0) await server.advance({ ticks });
    bob.client.land(40);
    expect(deaths).toEqual([death]);
  });

  it('gets the credit for one death only, even if the player hurts themselves', async () => {
    const { bob, deaths } = await fight({ overrideDeath: true });
    bob.hurt(99, { attacker: bob });
    bob.client.land(40);
    expect(deaths).toEqual(['other by Ann', 'fall by undefined']);
  });

  it('gets no credit after leaving', async () => {
    const { annIn, bob, deaths } = await fight();
    annIn.removeFromRound();
    bob.client.land(40);
    expect(deaths).toEqual(['fall by undefined']);
  });
});

describe('a disconnect', () => {
  it('in a fight is a death, and one after the fight is not', async () => {
    const { ann, bob, deaths, round } = await fight();
    await bob.disconnect();
    await ann.disconnect();
    expect([deaths, round.players]).toEqual([['logout by Ann'], []]);
  });

  it('becomes a death when the time to rejoin is up', async () => {
    const { server, bob, deaths } = await fight({ rejoinTime: 30 });
    await bob.disconnect();
    await server.advance({ seconds: 29 });
    expect(deaths).toEqual([]);
    await server.advance({ seconds: 1 });
    expect(deaths).toEqual(['logout by Ann']);
  });

  it('only pauses a fire and the credit', async () => {
    const { server, ann, bob, deaths } = await fight({ rejoinTime: 30 });
    ann.setSlot(0, { type: 'stick', enchantments: { fire_aspect: 1 } });
    await ann.attack(bob);
    bob.setHealth(3);
    await bob.disconnect();
    await server.advance({ seconds: 20 });
    await server.connect('Bob');
    await server.advance({ seconds: 3 });
    expect(deaths).toEqual(['fire by Ann']);
  });

  it.each([
    ['adds to the rest of a fall', () => {}, 9],
    ['forgets a fall if the game moves the player', (player) => player.spawnIn(), 19],
  ])('%s', async (_, whileAway, health) => {
    const { server, bob, bobIn } = await fight({ rejoinTime: 30 });
    for (const y of [78, 67]) await bob.moveTo(at(100.5, y, 0.5));
    await bob.disconnect();
    whileAway(bobIn);
    const back = await server.connect('Bob');
    back.client.land(2);
    expect(back.health).toBe(health);
  });
});

describe('a fall out of the bounds', () => {
  it.each([true, false])('is a death in the void, with overrideDeath %s', async (overrideDeath) => {
    const { bob, bobIn, deaths } = await fight({ overrideDeath });
    await bob.moveTo(BELOW_THE_BOUNDS);
    expect([deaths, bobIn.inRound]).toEqual([['void by Ann'], overrideDeath]);
  });

  it.each([
    ['moves the player', (player) => player.teleport(at(95, 65, 5)), []],
    ['puts them out of play', (player) => player.setSpectating(true), ['void by Ann']],
    ['kills them', (player) => player.body.setHealth(0), ['void by Ann']],
  ])('when a listener %s', async (_, listener, expected) => {
    const { round, bob, deaths } = await fight();
    round.on('player:border', ({ player }) => listener(player));
    await bob.moveTo(BELOW_THE_BOUNDS);
    expect(deaths).toEqual(expected);
  });

  it('ends at a spawn if the player cannot be hurt', async () => {
    const { server, round, bob, deaths } = await fight();
    round.config.set({ damage: false });
    await bob.moveTo(at(100, 60, 0));
    await bob.moveTo(BELOW_THE_BOUNDS);
    await server.advance({ ticks: 1 });
    expect([deaths, bob.location]).toEqual([[], SPAWN]);
  });

  it.each([0, 3])('costs one life with lives.lose and a delay of %d', async (respawnDelay) => {
    let left;
    const { round, bob, bobIn, deaths } = await fight({}, (mg) => {
      left = mg.use(lives).define({ lives: 3, respawnDelay });
    });
    round.on('player:border', ({ player }) => left.lose(player));
    await bob.moveTo(BELOW_THE_BOUNDS);
    expect([deaths, left.of(bobIn), bob.dead]).toEqual([['void by Ann'], 2, false]);
  });
});
