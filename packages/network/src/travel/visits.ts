import { Stage, TICKS_PER_SECOND, type Minigame, type Player, type Round } from '@arenakit/core';
import { parties, queue } from '@arenakit/matchmaking';
import { firstGame, type NetworkContext } from '../context.js';
import { takesPlayers, type Address } from '../wire/messages.js';
import type { Transfers } from './transfers.js';

/** A visitor stays this long after their round, so that they can read who won. */
const RETURN_DELAY_SECONDS = 2;

interface Visit {
  readonly home: Address;
  round: Round;
  returnTask?: { cancel(): void };
}

/** Tracks the players who came from another server for a round, and sends them back home. */
export class Visits {
  readonly #context: NetworkContext;
  readonly #transfers: Transfers;
  readonly #visits = new Map<string, Visit>();

  constructor(context: NetworkContext, transfers: Transfers) {
    const { everyGame } = context.engine;
    this.#context = context;
    this.#transfers = transfers;
    everyGame.on('player:joined', ({ player, round }) => {
      const visit = this.#visits.get(player.id);
      if (visit) visit.round = round;
    });
    everyGame.on('player:left', ({ player }) => this.endSoon(player.body));
    everyGame.on('server:disconnect', ({ player }) => this.#forgetAfterPlay(player.id));
  }

  /**
   * Returns the server that a visitor came from. After the visitor disconnects, it is still known
   * until their round has a result.
   */
  homeOf(id: string): Address | undefined {
    return this.#visits.get(id)?.home;
  }

  /** Starts a visit. If `home` is undefined, this server is the player's home. */
  begin({ id }: Player, home: Address | undefined, round: Round): void {
    this.#visits.get(id)?.returnTask?.cancel();
    if (home) this.#visits.set(id, { home, round });
    else this.#visits.delete(id);
  }

  /**
   * Tells a visitor's home server when the visitor leaves their party here, so that the home server
   * does not put them back into it.
   */
  watchParties(mg: Minigame): void {
    const { bus, peers } = this.#context;
    mg.use(parties).onChange((players) => {
      // If a party ends because its other members were sent home, it is created again at home.
      const leftByChoice = players.length > 1 && players.every(({ online }) => online);
      if (firstGame(this.#context) !== mg || !leftByChoice) return;
      for (const { id } of players.filter((player) => !mg.use(parties).of(player))) {
        const home = peers.get(this.homeOf(id)?.name ?? '');
        if (home) void bus.send(home.run, { type: 'parted', player: id });
      }
    });
  }

  /** Sends a visitor home after a short delay, unless they are in another round by then. */
  endSoon(player: Player): void {
    const { engine, travelling, games } = this.#context;
    const visit = this.#visits.get(player.id);
    if (!visit || !player.online) return;
    visit.returnTask?.cancel();
    visit.returnTask = engine.scheduler.after(RETURN_DELAY_SECONDS * TICKS_PER_SECOND, () => {
      if (!player.online || engine.memberOf(player)) return;
      const queued = [...games.values()].some(({ mg }) => mg.use(queue).waiting.includes(player));
      const busy = engine.isJoining(player) || travelling.has(player.id);
      if (queued || busy || player.dead) this.endSoon(player);
      else if (!this.sendHome(player)) this.#tellCannotReturn(player, visit.home);
    });
  }

  /**
   * Sends a visitor home. Returns false if the player has no home, or if the home server cannot
   * take them. While Redis is down, the state of that server is unknown, so the transfer is tried.
   */
  sendHome(player: Player): boolean {
    const { bus, peers } = this.#context;
    const known = this.homeOf(player.id);
    const live = known && peers.get(known.name);
    const home = bus.online ? live && takesPlayers(live) && live : known;
    if (home) this.#transfers.send(player, home);
    return Boolean(home);
  }

  #tellCannotReturn(player: Player, { name }: Address): void {
    firstGame(this.#context)?.locale.send(player, 'arenakit.network.stranded', { server: name });
  }

  #forgetAfterPlay(id: string): void {
    const visit = this.#visits.get(id);
    if (!visit) return;
    const forget = (): void => {
      const gone = !this.#context.engine.host.getPlayer(id);
      if (gone && this.#visits.get(id) === visit) this.#visits.delete(id);
    };
    const { round } = visit;
    // Forget the visit later, because the result is counted after play has ended.
    if (round.destroyed || round.phase === Stage.WAITING) queueMicrotask(forget);
    else if (round.phase === Stage.RESETTING && round.players.length === 0) queueMicrotask(forget);
    else round.onClose(() => queueMicrotask(forget));
  }
}
