import { queue } from 'arenakit/match';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { defineArenaAt, scene } from '@arenakit/test-support/match-game';
import { chooseRound } from './choice.js';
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
    const here = mg.use(listings);
    for (const { act, who, where, size } of all) {
      const [player, arena] = [players[who], ARENAS[where % 4]];
      const [member, round] = [mg.getMGPlayer(player), mg.rounds[where % mg.rounds.length]];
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
          mg.getRound(it) ? here.listRound(mg.getRound(it)) : here.listEmpty(it),
        ),
        ...mg.rounds.flatMap((it) => (it.arena.template ? here.listRound(it) : [])),
        ...(here.mayCopy ? mg.arenas.flatMap((it) => here.listCopy(it)) : []),
      ];
      const suits = ({ id, freeSeats }) => freeSeats >= size && id !== ARENAS[who];
      const wish = { size, votes: new Map(where < 4 ? [[arena, 1]] : []) };
      expect(chooseRound(here.shortlist(suits, wish.votes.keys()), wish)).toEqual(
        chooseRound(everything.filter(suits), wish),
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
