import { queue } from 'arenakit/match';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { defineArenaAt, scene } from '@arenakit/test-support/match-game';
import { chooseRound } from './choose-round.js';
import { listings } from './listings.js';

const ARENAS = ['a', 'b', 'c', 'd'];

it('chooses from its shortlist what it would choose from every round', async () => {
  const step = fc.record({
    act: fc.constantFrom(
      'join',
      'join',
      'queue',
      'leave',
      'watch',
      'start',
      'end',
      'seats',
      'anew',
    ),
    who: fc.nat(7),
    where: fc.nat(7),
    size: fc.integer({ min: 1, max: 3 }),
  });
  const steps = fc.array(step, { minLength: 30, maxLength: 50 });
  const property = fc.asyncProperty(steps, fc.boolean(), async (all, allowJoinInProgress) => {
    const { mg, players, tick, server } = await scene((mg) => mg.use(queue).setCopies(2), {
      arenas: ARENAS,
      config: { maxPlayers: 2, allowJoinInProgress },
    });
    const roundListings = mg.use(listings);
    for (const { act, who, where, size } of all) {
      const player = players[who];
      const arena = ARENAS[where % 4];
      const member = mg.getMGPlayer(player);
      const round = mg.rounds[where % mg.rounds.length];
      if (act === 'join') await mg.join(player, arena);
      if (act === 'queue') await mg.use(queue).join(player);
      if (act === 'leave') member?.removeFromRound();
      if (act === 'watch') member?.setSpectating(!member.spectating);
      if (act === 'start') round?.start();
      if (act === 'end') round?.end();
      if (act === 'seats') round?.config.set({ maxPlayers: size });
      if (act === 'anew' && who < 4) round?.destroy();
      if (act === 'anew' && who >= 4) {
        mg.deleteArena(arena);
        defineArenaAt(mg, arena, 100 * ((where % 4) + 1));
      }
      if (who % 2) await tick();

      const everything = [
        ...mg.arenas.flatMap((it) =>
          mg.getRound(it) ? roundListings.listRound(mg.getRound(it)) : roundListings.listEmpty(it),
        ),
        ...mg.rounds.flatMap((it) => (it.arena.template ? roundListings.listRound(it) : [])),
        ...(roundListings.mayCopy ? mg.arenas.flatMap((it) => roundListings.listCopy(it)) : []),
      ];
      const suits = ({ id, freeSeats }) => freeSeats >= size && id !== ARENAS[who];
      const request = { size, votes: new Map(where < 4 ? [[arena, 1]] : []) };
      expect(chooseRound(roundListings.shortlist(suits, request.votes.keys()), request)).toEqual(
        chooseRound(everything.filter(suits), request),
      );
    }
    await server.stop();
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

it.each(['idle', 'playing'])('a join looks at as few of 300 %s arenas as of 3', async (state) => {
  async function looks(count: number) {
    const arenas = Array.from({ length: count }, (_, index) => `map${index}`);
    const { mg, made, players, tick } = await scene((mg) => mg.use(queue), { arenas });
    for (const id of state === 'playing' ? arenas : [])
      (mg.getRound(id) ?? mg.createRound(id)).start();
    await made.join(players[0]);
    await tick();
    const spies = [
      vi.spyOn(mg, 'getRound'),
      vi.spyOn(mg, 'getArenaConfig'),
      vi.spyOn(mg, 'arenas', 'get'),
    ];
    expect((await made.join(players[1])).ok).toBe(true);
    return spies.map(({ mock }) => mock.calls.length);
  }
  const few = await looks(3);
  expect([await looks(300), few[2]]).toEqual([few, 0]);
});

describe('a registration', () => {
  const start = () => scene((mg) => mg.use(listings), { arenas: ['a'] });

  it('books a round until its own cancel is called', async () => {
    const { mg, made } = await start();
    const round = mg.getRound('a') ?? mg.createRound('a');
    const sides = new Map([['ann', 1]]);
    const cancelFirst = made.book(round, new Map());
    const cancelSecond = made.book(round, sides);
    cancelFirst();
    expect([made.bookingOf(round), made.listRound(round)]).toEqual([sides, []]);
    cancelSecond();
    expect(made.listRound(round)).toMatchObject([{ id: 'a' }]);
  });

  it("adds other servers' rounds until it is cancelled", async () => {
    const { made } = await start();
    const ids = () => made.shortlistEverywhere(() => true).map(({ id }) => id);
    const cancel = made.registerRemoteRounds({
      localRoundsClosed: true,
      list: () => [{ id: 'a@other', remote: true }],
      reservedSeats: () => 0,
    });
    expect(ids()).toEqual(['a@other']);
    cancel();
    expect(ids()).toEqual(['a']);
  });

  it('gives the earlier limit of copies back when it is cancelled', async () => {
    const { mg, made } = await start();
    mg.use(queue).setCopies(2);
    const cancel = made.registerCopyLimit(5);
    expect(mg.use(queue).copies).toBe(5);
    cancel();
    expect(mg.use(queue).copies).toBe(2);
  });

  it('does not replace another listener to seats', async () => {
    const { made } = await start();
    const calls = [];
    const cancel = made.onSeatsChanged(() => calls.push('first'));
    made.onSeatsChanged(() => calls.push('second'));
    made.notifySeatsChanged();
    cancel();
    made.notifySeatsChanged();
    expect(calls).toEqual(['first', 'second', 'second']);
  });
});
