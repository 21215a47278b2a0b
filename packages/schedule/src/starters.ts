import { Stage, type Cancel, type Minigame, type Round, type ScheduledEvent } from '@arenakit/core';
import { tournaments } from '@arenakit/match';
import { chooseRound, listings, type Listing } from '@arenakit/matchmaking';
import { toPlain } from '@arenakit/text';
import type { News } from './announcer.js';

/** Gathers the players of one event, and starts it. */
export interface EventStarter {
  /** True if an admin or the game has started the event's round before its time. */
  readonly startedEarly?: boolean;
  /** Returns the invitation to send to the players, or undefined while no arena is free. */
  open(): Pick<News, 'kind' | 'round'> | undefined;
  start(): 'started' | 'too-few' | 'called-off';
  close(): void;
}

/** Returns whether a listing is on this server, and in an arena that the event may use. */
function allows(mg: Minigame, { arena }: ScheduledEvent, listing: Listing): boolean {
  return !listing.remote && (arena === undefined || mg.getArena(arena)?.id === listing.arena);
}

/** Returns whether this server has an arena for the event, busy or not. */
export const couldHold = (mg: Minigame, event: ScheduledEvent): boolean =>
  mg.use(listings).couldOffer((listing) => allows(mg, event, listing));

/** Keeps a waiting round from starting before the event does. */
class RoundStarter implements EventStarter {
  readonly #mg: Minigame;
  readonly #event: ScheduledEvent;
  #round: Round | undefined;
  #release: Cancel | undefined;

  constructor(mg: Minigame, event: ScheduledEvent) {
    this.#mg = mg;
    this.#event = event;
  }

  get startedEarly(): boolean {
    const round = this.#round;
    if (!round || round.destroyed || this.#mg.use(listings).bookingOf(round)) return false;
    return round.phase === Stage.PREPARING || round.phase === Stage.PLAYING;
  }

  open(): Pick<News, 'kind' | 'round'> | undefined {
    const round = this.#round;
    if (!round || round.destroyed || this.#mg.use(listings).bookingOf(round)) this.#holdRound();
    return this.#round && { kind: 'join', round: this.#round.id };
  }

  start(): 'started' | 'too-few' | 'called-off' {
    const round = this.#round;
    this.#releaseRound();
    if (!round) return 'called-off';
    if (!round.hasEnoughPlayers) return 'too-few';
    round.startWithMinimum();
    if (round.phase === Stage.PREPARING) this.#explainIfCancelled(round);
    return round.stage === Stage.WAITING ? 'called-off' : 'started';
  }

  close(): void {
    const round = this.#round;
    const wasHeld = this.#release !== undefined;
    this.#releaseRound();
    this.#round = undefined;
    if (!round || round.destroyed) return;
    if (round.players.length === 0 && round.arena.template !== undefined) round.destroy();
    else if (round.players.length > 0 && wasHeld) round.startIfReady();
  }

  /** The round cancels its countdown if too few players remain. This tells them why. */
  #explainIfCancelled(round: Round): void {
    const { name } = this.#event;
    const stopListening = round.on('stage:changed', () => {
      if (round.phase === Stage.PREPARING) return;
      stopListening();
      const tooFew = round.phase === Stage.WAITING && !round.hasEnoughPlayers;
      if (tooFew) round.broadcast('arenakit.schedule.too-few', { name });
    });
  }

  #holdRound(): void {
    const mg = this.#mg;
    this.#releaseRound();
    const isWaiting = ({ id }: Listing): boolean =>
      (mg.getRound(id)?.stage ?? Stage.WAITING) === Stage.WAITING;
    const free = mg.use(listings).shortlist((it) => allows(mg, this.#event, it) && isWaiting(it));
    const listing = chooseRound(free, { size: 1 });
    const round = listing && mg.use(listings).open(listing);
    this.#round = round;
    if (!round) return;
    const { name } = this.#event;
    round.config.set({ autoStart: false });
    const stopTelling = round.on('player:joined', ({ player }) => {
      mg.locale.send(player.body, 'arenakit.schedule.held', { name });
    });
    this.#release = () => {
      stopTelling();
      if (!round.destroyed) round.config.set({ autoStart: undefined });
    };
  }

  #releaseRound(): void {
    this.#release?.();
    this.#release = undefined;
  }
}

function tournamentStarter(mg: Minigame, { arena }: ScheduledEvent): EventStarter {
  return {
    open: () => ({ kind: 'sign-up' }),
    start() {
      const options = { arenas: arena === undefined ? undefined : [arena] };
      const refusal = mg.use(tournaments).startSignedUp(options);
      if (refusal === undefined) return 'started';
      if (refusal === 'arenakit.tournament.too-few') return 'too-few';
      mg.log.warn(`A scheduled tournament did not start. ${toPlain(mg.locale.format(refusal))}`);
      return 'called-off';
    },
    close: () => undefined,
  };
}

export const starterFor = (mg: Minigame, event: ScheduledEvent): EventStarter =>
  event.type === 'tournament' ? tournamentStarter(mg, event) : new RoundStarter(mg, event);
