import type { FeatureContext, Minigame } from '@arenakit/core';
import { parties } from '@arenakit/matchmaking';
import { commandOffers } from '../play/command-offers.js';
import { tell } from './entrants.js';
import type { SignUps } from './sign-ups.js';
import type { Tournament } from './tournament.js';

interface TournamentStarter {
  readonly current: Tournament | undefined;
  startSignedUp(): string | undefined;
}

/** Offers the commands to sign up for a tournament, and to start, view and stop one. */
export function offerCommands(
  engine: FeatureContext,
  mg: Minigame,
  tournaments: TournamentStarter,
  signUps: SignUps,
): void {
  const offers = mg.use(commandOffers);

  offers.offer({
    name: 'tournament',
    run({ sender, player, reply }) {
      const reader = player ?? sender;
      for (const { tier, sides, winner, decision } of tournaments.current?.matches ?? []) {
        const unknown = decision ? '-' : '?';
        const [a = unknown, b = unknown] = sides;
        tell({ engine, mg }, [reader], 'match', { tier, a, b, winner: winner ?? '?' });
      }
      if (tournaments.current?.running) return;
      const known = signUps.entrants.filter((players) =>
        players.some((other) => engine.visibility.mayKnowOf(reader, other)),
      );
      reply('arenakit.tournament.entrants', { number: known.length });
    },
  });

  offers.offer({
    name: 'tournament join',
    playerOnly: true,
    run({ player, reply, refuse }) {
      if (!player) return;
      const { leader = player } = mg.use(parties).of(player) ?? {};
      if (leader.id !== player.id) refuse('arenakit.party.not-leader');
      signUps.add(player);
      reply('arenakit.tournament.entered');
    },
  });

  offers.offer({
    name: 'tournament leave',
    playerOnly: true,
    run({ player, reply }) {
      const left = player && (signUps.remove(player) || tournaments.current?.forfeit(player));
      reply(left ? 'arenakit.tournament.left' : 'arenakit.tournament.not-entered');
    },
  });

  offers.offer({
    name: 'tournament start',
    permission: 'tournament.start',
    run({ reply, refuse }) {
      const refusal = tournaments.startSignedUp();
      if (refusal) refuse(refusal);
      reply('arenakit.tournament.started');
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
