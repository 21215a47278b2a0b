import { scene } from '@arenakit/test-support/match-game';
import { generators } from 'arenakit/match';
import { countItems } from 'arenakit/ui';
import { describe, expect, it } from 'vitest';

const AT = { x: 95.5, y: 65, z: 5.5 };

async function forge() {
  const game = await scene((mg) => {
    mg.world('world').fill({ x: 90, y: 64, z: -10 }, { x: 110, y: 64, z: 10 }, 'stone');
    return mg.use(generators);
  });
  const start = (options, at = AT) =>
    game.made.start(game.round, at, { item: 'iron_ingot', every: 1, ...options });
  const lying = (server = game.server) =>
    server.world('world').droppedItems.reduce((sum, { count }) => sum + count, 0);
  return { ...game, start, lying };
}

describe('a generator', () => {
  it('stops when the last player leaves the waiting round', async () => {
    const { server, join, players, start, lying } = await forge();
    const [member] = await join(players[0]);
    const generator = start({});
    member.removeFromRound();
    await server.advance({ seconds: 2 });
    expect([generator.running, lying()]).toEqual([false, 0]);
  });

  it("stops at its cap, also beside a player's stack, and goes on after a pickup", async () => {
    const { server, play, players, round, start, lying } = await forge();
    await play(2);
    round.world.dropItem(AT, 'iron_ingot');
    const generator = start({ item: { type: 'iron_ingot', count: 2 }, every: 0.5, cap: 5 });
    await server.advance({ seconds: 5 });
    expect([generator.count, lying()]).toEqual([5, 6]);
    await players[0].moveTo(AT);
    await server.advance({ ticks: 2 });
    await players[0].moveTo({ ...AT, z: 0 });
    await server.advance({ seconds: 1 });
    expect([countItems(players[0], 'iron_ingot'), generator.count]).toEqual([6, 4]);
  });

  it('changes its rate, and keeps the last one if the function for it throws', async () => {
    const { server, play, start, lying, takeLog } = await forge();
    await play(2);
    const generator = start({ every: 30 });
    await server.advance({ seconds: 1 });
    expect(generator.secondsLeft).toBe(29);
    const intervals = [1, 0.5];
    generator.setEvery(() => intervals.shift());
    await server.advance({ seconds: 2 });
    expect([lying(), takeLog().length]).toEqual([3, 2]);
    generator.stop();
    await server.advance({ seconds: 1 });
    expect([generator.running, lying()]).toEqual([false, 3]);
  });

  it("counts down in each viewer's language, until it stops", async () => {
    const { server, play, players, start } = await forge();
    const [ann, bob] = players;
    await bob.command('/language de');
    await play(2);
    const generator = start({ item: 'diamond', every: 30, countdown: '<aqua>Mine' });
    await server.advance({ seconds: 2 });
    expect([ann.texts, bob.texts]).toEqual([['Mine\nNext in 28 s'], ['Mine\nNachschub in 28 s']]);
    generator.setEvery(3);
    expect(ann.texts).toEqual(['Mine\nNext in 3 s']);
    await server.advance({ seconds: 4 });
    expect(ann.texts).toEqual(['Mine\nNext in 2 s']);
    generator.stop();
    expect(ann.texts).toEqual([]);
  });

  it('leaves nothing after the round, or after a crash', async () => {
    const { server, play, round, start, lying } = await forge();
    await play(2);
    const generator = start({});
    await server.advance({ seconds: 2 });
    round.end();
    await server.advance({ seconds: 2 });
    expect([generator.running, lying()]).toEqual([false, 0]);
    await play(2);
    start({});
    await server.advance({ seconds: 2 });
    expect(lying()).toBe(2);
    const next = await server.crash();
    await next.advance({ seconds: 1 });
    expect(lying(next)).toBe(0);
  });

  it('refuses an idle round, a place outside the arena and wrong options', async () => {
    const { play, start } = await forge();
    expect(() => start({})).toThrow('needs a round that is in use');
    await play(2);
    expect(() => start({}, { ...AT, x: 0 })).toThrow('outside the bounds of "pit"');
    expect(() => start({ every: 0 })).toThrow('above 0 seconds, not 0');
    expect(() => start({ cap: 0 })).toThrow('A generator of Game: cap');
    expect(() => start({ item: 'irn_ingot' })).toThrow('irn_ingot');
  });
});
