import {
  between,
  centerOf,
  cooldowns,
  dealDamage,
  directionOf,
  distance,
  facing,
  formatLocation,
  offset,
  parseLocation,
  players,
  scale,
} from 'arenakit/ui';
import { describe, expect, it, vi } from 'vitest';
import { scene } from '../scene.fixture.js';

describe('a cooldown', () => {
  it('lasts exactly its time for one player, through a reconnect, and calls back once', async () => {
    const { server, mg, ann, bob } = await scene();
    const onExpire = vi.fn();
    const leap = mg.use(cooldowns).perPlayer(2, { onExpire });
    leap.start(ann);
    await ann.disconnect();
    await server.advance({ ticks: 39 });
    const back = await server.connect('Ann');
    expect([leap.isActive(back), leap.timeLeft(back), leap.isActive(bob)]).toEqual([
      true,
      0.05,
      false,
    ]);
    expect(onExpire).not.toHaveBeenCalled();
    await server.advance({ ticks: 1 });
    expect([leap.isActive(back), leap.timeLeft(back), onExpire.mock.calls.length]).toEqual([
      false,
      0,
      1,
    ]);
  });

  it('tells the player how long is left, in their language, once for each second', async () => {
    const { server, mg, bob } = await scene();
    const leap = mg.use(cooldowns).perPlayer(3);
    expect([leap.use(bob), leap.use(bob), leap.check(bob)]).toEqual([true, false, false]);
    await server.advance({ seconds: 1.5 });
    leap.use(bob);
    expect(bob.messages).toEqual(['Das geht erst in 3 s wieder.', 'Das geht erst in 2 s wieder.']);
    await server.advance({ seconds: 1.5 });
    expect(leap.check(bob)).toBe(true);
  });

  it('is shared by everyone when global', async () => {
    const { server, mg, ann, bob } = await scene();
    const onExpire = vi.fn();
    const horn = mg.use(cooldowns).global(5, { onExpire, message: (seconds) => `Wait ${seconds}` });
    expect([horn.use(ann), horn.use(bob), horn.timeLeft(), bob.messages]).toEqual([
      true,
      false,
      5,
      ['Wait 5'],
    ]);
    horn.start(undefined, { seconds: 10 });
    await server.advance({ seconds: 9 });
    expect([horn.isActive(), onExpire.mock.calls.length]).toEqual([true, 0]);
    await server.advance({ seconds: 1 });
    expect(onExpire).toHaveBeenCalledOnce();
  });

  it.each([
    ['is cleared', ({ leap, ann }) => leap.clear(ann)],
    ['is set to 0', ({ leap, ann }) => leap.start(ann, { seconds: 0 })],
    ['its round ends', ({ round }) => round.end()],
    ['its plugin is unloaded', ({ unload }) => unload()],
  ])('ends without a callback when it %s', async (_, act) => {
    const here = await scene();
    const onExpire = vi.fn();
    const leap = here.mg.use(cooldowns).perPlayer(2, { onExpire });
    leap.start(await here.join(here.ann));
    await act({ ...here, leap });
    expect(leap.isActive(here.ann)).toBe(false);
    await here.server.advance({ seconds: 3 });
    expect(onExpire).not.toHaveBeenCalled();
  });

  it('refuses a time that is none, and a missing player', async () => {
    const { mg } = await scene();
    expect(() => mg.use(cooldowns).perPlayer(NaN)).toThrow('0 or more seconds, not NaN');
    expect(() => mg.use(cooldowns).perPlayer(1).start(undefined)).toThrow('Expected a Player');
  });
});

describe('damage against a baseline', () => {
  it('is the same whatever is worn', async () => {
    const { ann, bob } = await scene();
    bob.setSlot(38, 'diamond_chestplate');
    for (const player of [ann, bob]) dealDamage(player, 10, { baseline: 'iron' });
    dealDamage(ann, 1);
    expect([ann.health, bob.health]).toEqual([15, 16]);
    expect(() => dealDamage(ann, 1, { baseline: 'wood' })).toThrow('not "wood"');
  });

  it('obeys the round, and credits the attacker', async () => {
    const { round, ann, bob, join } = await scene({ config: { pvp: false } });
    const attacker = await join(ann);
    const victim = await join(bob);
    const died = vi.fn();
    round.on('player:died', ({ killer }) => died(killer.name));
    expect(dealDamage(victim, 50, { attacker })).toBe(false);
    round.config.set({ pvp: true });
    dealDamage(victim, 50, { attacker });
    expect(died.mock.calls).toEqual([['Ann']]);
  });
});

describe('the players feature', () => {
  it('finds someone online or not, also after a restart', async () => {
    const { server, mg, ann, bob } = await scene();
    await bob.disconnect();
    expect(mg.use(players).find('ANN').player).toBe(ann);
    expect(mg.use(players).find('Cy')).toBeUndefined();
    const next = await (await server.restart()).engine.registerPlugin({ name: 'Game', setup() {} });
    expect(next.use(players).find('bob')).toEqual({ id: bob.id, name: 'Bob', player: undefined });
  });

  it('offers a resource pack, and names what is wrong with one', async () => {
    const { mg, t, bob } = await scene();
    const offer = (pack) => () => mg.use(players).offerResourcePack(bob, pack);
    const url = 'https://example.com/pack.zip';
    offer({ url, prompt: t('shop') })();
    expect(bob.display.resourcePacks).toMatchObject([
      { url, prompt: { runs: [{ text: 'Laden' }] } },
    ]);
    expect(offer({ url: 'pack.zip' })).toThrow(/url.*"pack.zip"/);
    expect(offer({ url, sha1: 'abc' })).toThrow(/sha1.*"abc"/);
  });
});

describe('locations', () => {
  const here = { world: 'my: world', x: -0.25, y: 65, z: 1e-7, yaw: 90, pitch: -10 };

  it('are moved, measured and turned', () => {
    const there = offset(here, { x: 3, y: 4 });
    expect([there.yaw, distance(here, there)]).toEqual([90, 5]);
    expect(distance(here, { ...here, world: 'other' })).toBe(Infinity);
    expect(centerOf(here)).toMatchObject({ x: -0.5, y: 65, z: 0.5 });
    expect(directionOf({ yaw: 90 }).x).toBe(-1);
    const aimed = scale(directionOf(facing(here, there)), 5);
    expect(distance(aimed, between(here, there))).toBeCloseTo(0);
  });

  it('are written and read back', () => {
    expect(parseLocation(formatLocation(here))).toEqual(here);
    expect(formatLocation(parseLocation(' 1  2,3 ', 'lobby'))).toBe('lobby: 1, 2, 3');
  });

  it.each(['w: 1, 2', 'w: 1,,2,3', 'w: 1 2 0x3', 'w: 1 2 3 4', '1 2 3', 'w: 1e99 0 0'])(
    'refuse %s',
    (text) => {
      expect(() => parseLocation(text)).toThrow(text);
    },
  );
});
