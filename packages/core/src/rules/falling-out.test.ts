import { describe, expect, it } from 'vitest';
import { at, open, SPAWN } from '../game.fixture.js';

const BOTTOM = at(105, 60.2, 5);
const UNDER = at(105, 59.5, 5);

async function openWithTwo(config = {}) {
  const scene = await open({ config: { preparationTime: 0, ...config } });
  const [ann, member] = await scene.join('Ann');
  const [bob] = await scene.join('Bob');
  const deaths = [];
  scene.round.on('player:died', ({ cause, killer }) => deaths.push([cause, killer?.name]));
  async function fall() {
    await ann.moveTo(BOTTOM);
    await ann.moveTo(UNDER);
  }
  return { ...scene, ann, member, bob, deaths, fall };
}

describe('a fall through the bottom of the bounds, with no listener', () => {
  it('is a death in the void, with credit for the last attacker', async () => {
    const { round, ann, member, bob, deaths, fall } = await openWithTwo();
    round.start();
    await bob.attack(ann);
    await fall();
    expect([deaths, member.inRound]).toEqual([[['void', 'Bob']], false]);
  });

  it('returns the player to a spawn after an overridden death', async () => {
    const { round, ann, deaths, fall } = await openWithTwo({ overrideDeath: true });
    round.start();
    await fall();
    expect(deaths).toEqual([['void', undefined]]);
    expect(ann.location).toMatchObject(SPAWN);
  });

  it.each([
    ['before play', {}, () => undefined],
    ['without damage', { damage: false }, ({ round }) => round.start()],
    [
      'as a spectator who cannot fly',
      { vanillaSpectating: false, spectatorFlight: false },
      ({ round, member }) => [round.start(), member.setSpectating(true)],
    ],
  ])('only returns the player to a spawn %s', async (_, config, prepare) => {
    const scene = await openWithTwo(config);
    prepare(scene);
    await scene.fall();
    expect(scene.deaths).toEqual([]);
    expect(scene.ann.location).toMatchObject(SPAWN);
  });

  it('only stops a spectator who flies', async () => {
    const { ann, member, fall } = await openWithTwo();
    member.setSpectating(true);
    await fall();
    expect(ann.location).toMatchObject(BOTTOM);
  });
});

it('leaves a fall to a listener of player:border', async () => {
  const { round, ann, member, fall } = await openWithTwo();
  round.start();
  round.on('player:border', ({ player }) => player.body.push(at(0, 2, 0)));
  await fall();
  expect([member.inRound, ann.dead]).toEqual([true, false]);
  expect(ann.location).toMatchObject(BOTTOM);
});
