import type { Minigame, Player } from '@arenakit/core';
import { parties } from '@arenakit/matchmaking';
import { commandOffers } from '../play/command-offers.js';
import type { Tournament } from './tournament.js';

interface TournamentStarter {
  readonly current: Tournament | undefined;
  start(entrants: readonly (readonly Player[])[]): unknown;
}

/** Offers the commands to sign up for a tournament, and to start, view and stop one. */
export function offerCommands(
  mg: Minigame,
  tournaments: TournamentStarter,
  fits: (sizes: readonly number[]) => boolean,
): void {
  const signedUp = new Set<Player>();
  const offers = mg.use(commandOffers);
  mg.on('server:disconnect', ({ player }) => signedUp.delete(player));

  /** A leader signs up the whole party. Its members are read when the tournament starts. */
  const entrants = (): (readonly Player[])[] =>
    [...signedUp].flatMap((player) => {
      const party = mg.use(parties).of(player);
      if (!party) return [[player]];
      return party.leader.id === player.id ? [party.members] : [];
    });

  offers.offer({
    name: 'tournament',
    run({ reply }) {
      for (const { tier, sides, winner, decision } of tournaments.current?.matches ?? []) {
        const [a, b] = sides.map((side) => side?.name ?? (decision ? '-' : '?'));
        const values = { tier, a: a ?? '', b: b ?? '', winner: winner?.name ?? '?' };
        reply('arenakit.tournament.match', values);
      }
      if (tournaments.current?.running) return;
      reply('arenakit.tournament.entrants', { number: entrants().length });
    },
  });

  offers.offer({
    name: 'tournament join',
    playerOnly: true,
    run({ player, reply, refuse }) {
      if (!player) return;
      const { leader = player } = mg.use(parties).of(player) ?? {};
      if (leader.id !== player.id) refuse('arenakit.party.not-leader');
      signedUp.add(player);
      reply('arenakit.tournament.entered');
    },
  });

  offers.offer({
    name: 'tournament leave',
    playerOnly: true,
    run({ player, reply }) {
      const left = player && (signedUp.delete(player) || tournaments.current?.forfeit(player));
      reply(left ? 'arenakit.tournament.left' : 'arenakit.tournament.not-entered');
    },
  });

  offers.offer({
    name: 'tournament start',
    permission: 'tournament.start',
    run({ reply, refuse }) {
      const all = entrants();
      if (tournaments.current?.running) refuse('arenakit.tournament.running');
      if (all.length < 2) refuse('arenakit.tournament.too-few');
      if (!fits(all.map(({ length }) => length))) refuse('arenakit.tournament.too-large');
      signedUp.clear();
      reply('arenakit.tournament.started');
      tournaments.start(all);
    },
  });

  offers.offer({
    name: 'tournament stop',
    permission: 'tournament.stop',
    run({ player, reply, refuse }) {
      const { current } = tournaments;
      if (!current?.running) return refuse('arenakit.tournament.none');
      current.cancel();
      const told = current.entrants.some(({ ids }) => player && ids.includes(player.id));
      if (!told) reply('arenakit.tournament.cancelled');
    },
  });
}
