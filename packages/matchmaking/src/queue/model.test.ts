import type { Minigame } from 'arenakit';
import { parties, queue, teams } from 'arenakit/match';
import { createTestServer, type TestPlayer } from 'arenakit/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { defineArenaAt, NAMES, party } from '@arenakit/test-support/match-game';

const GAMES = ['A', 'B'];
const ARENAS = ['x', 'y'];
const signOf = (game: number) => ({ world: 'world', x: game, y: 65, z: 3 });

const world = fc.record({
  parties: fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 8, maxLength: 8 }),
  seats: fc.array(fc.integer({ min: 2, max: 5 }), { minLength: 2, maxLength: 2 }),
  copies: fc.nat(2),
  minPlayers: fc.integer({ min: 2, max: 3 }),
});
const KINDS = ['sign', 'named', 'leave', 'reconnect', 'unparty', 'vote', 'end', 'wait'];
const move = fc.record({
  kind: fc.oneof(fc.constant('queue'), fc.constantFrom(...KINDS)),
  who: fc.nat(NAMES.length - 1),
  game: fc.nat(1),
  arena: fc.constantFrom(...ARENAS),
});
/** The moves of one burst are made without waiting for each other. */
const bursts = fc.array(fc.array(move, { minLength: 1, maxLength: 6 }), { minLength: 6 });

function pluginsFor({ seats, copies, minPlayers }) {
  return GAMES.map((name, game) => ({
    name,
    config: { minPlayers, preparationTime: 2, playingTime: 4 },
    setup(mg: Minigame) {
      for (const [index, arena] of ARENAS.entries()) {
        const x = 100 + 200 * game + 100 * index;
        defineArenaAt(mg, arena, x).setConfig({ maxPlayers: seats[index] });
      }
      mg.lobby.addSign(signOf(game), { arena: 'x' });
      mg.use(queue).setCopies(copies);
      if (game === 1) mg.use(teams).define({ red: { color: 'red' }, blue: { color: 'blue' } });
    },
  }));
}

it('for any parties, arrivals and departures, the queue keeps its four promises', async () => {
  const seen = { waited: 0, partiesSeated: 0, copies: 0 };

  const property = fc.asyncProperty(world, bursts, async (setting, allMoves) => {
    const faults: string[] = [];
    const log = ({ level, message }) => level !== 'info' && faults.push(message);
    const server = await createTestServer({ plugins: pluginsFor(setting), seed: 1, log });
    const games: Minigame[] = GAMES.map((name) => server.minigame(name));
    const players: TestPlayer[] = await Promise.all(NAMES.map((name) => server.connect(name)));
    const unplaced = [...players];
    for (const size of setting.parties) {
      const [leader, ...guests] = unplaced.splice(0, size);
      if (leader) party(games[0], leader, ...guests);
    }
    const partyOf = (player) => games[0].use(parties).of(player);
    const roundOf = ({ id }) => games.map((mg) => mg.getMGPlayer(id)?.round).find(Boolean);

    // A member may leave alone, but nobody may join without their party.
    const walkedOut = new Set<string>();
    server.engine.on('player:joined', ({ player, round }) => {
      walkedOut.delete(player.id);
      for (const mate of partyOf(player)?.members ?? []) {
        seen.partiesSeated++;
        const apart = roundOf(mate) ? roundOf(mate) !== round : !walkedOut.has(mate.id);
        if (apart) faults.push(`${player.name} joined ${round.id} without ${mate.name}`);
      }
    });

    async function act({ kind, who, game, arena }) {
      const player = players[who];
      const mg = games[game];
      const root = `/${GAMES[game].toLowerCase()}`;
      if (kind === 'end') return mg.getRound(arena)?.end();
      if (kind === 'wait' || !player.online) return undefined;
      if (kind === 'sign') return player.clickBlock(signOf(game));
      // A member who disconnects stays in their party, and may miss the round that it is in.
      if (kind === 'reconnect') walkedOut.add(player.id);
      if (kind === 'reconnect') return player.disconnect();
      if (kind === 'leave' && mg.getMGPlayer(player)) walkedOut.add(player.id);
      const lines = { queue: 'join', named: `join ${arena}`, vote: `vote ${arena}` };
      return player.command(
        `${root} ${{ ...lines, leave: 'leave', unparty: 'party leave' }[kind]}`,
      );
    }

    for (const moves of allMoves) {
      await Promise.all(moves.map(act));
      await server.advance({ ticks: moves.some(({ kind }) => kind === 'wait') ? 45 : 1 });
      // This is long enough for an arena to be restored, and then filled.
      await server.advance({ ticks: 3 });
      for (const [index, { name, online }] of players.entries()) {
        if (!online) players[index] = await server.connect(name);
      }

      const rounds = games.flatMap((mg) => mg.rounds);
      const inRounds = rounds.flatMap((round) => round.players);
      const places = [...inRounds, ...games.flatMap((mg) => mg.use(queue).waiting)];
      expect(new Set(places.map(({ id }) => id)).size).toBe(places.length);
      for (const { players: inside, config } of rounds) {
        expect(inside.length).toBeLessThanOrEqual(config.get('maxPlayers'));
      }
      for (const mg of games) {
        const copies = mg.rounds.filter(({ arena }) => arena.template).length;
        const room = [
          ...mg.rounds.filter(({ joinable }) => joinable).map(({ freeSeats }) => freeSeats),
          ...setting.seats.filter((_, at) => copies < setting.copies || !mg.getRound(ARENAS[at])),
        ];
        expect(copies).toBeLessThanOrEqual(setting.copies);
        seen.copies += copies;
        for (const player of mg.use(queue).waiting) {
          seen.waited++;
          expect(partyOf(player)?.members.length ?? 1).toBeGreaterThan(Math.max(0, ...room));
        }
      }
      expect(faults).toEqual([]);
    }
    await server.stop();
  });

  await fc.assert(property, { seed: 1, numRuns: 50 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});
