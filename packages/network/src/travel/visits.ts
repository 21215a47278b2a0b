import { Stage, TICKS_PER_SECOND, type Minigame, type Player, type Round } from '@arenakit/core';
import { parties, queue } from '@arenakit/matchmaking';
import { anyGame, type Context } from '../context.js';
import { takesPlayers, type Address } from '../wire/messages.js';

/** Long enough to read who won. */
const LINGER_SECONDS = 2;

interface Visit {
  readonly home: Address;
  round: Round;
  leaving?: { cancel(): void };
}

/** The players who came from another server for a round, and their way back. */
export class Visits {
  readonly #context: Context;
  readonly #visits = new Map<string, Visit>();

  constructor(context: Context) {
    const { everyGame } = context.engine;
    this.#context = context;
    everyGame.on('player:joined', ({ player, round }) => {
      const visit = this.#visits.get(player.id);
      if (visit) visit.round = round;
    });
    everyGame.on('player:left', ({ player }) => this.endSoon(player.body));
    everyGame.on('server:disconnect', ({ player }) => this.#forgetAfterPlay(player.id));
  }

  /** Still known after they have gone, until their round has its result. */
  homeOf(id: string): Address | undefined {
    return this.#visits.get(id)?.home;
  }

  /** Without a home, this server is theirs. */
  begin({ id }: Player, home: Address | undefined, round: Round): void {
    this.#visits.get(id)?.leaving?.cancel();
    if (home) this.#visits.set(id, { home, round });
    else this.#visits.delete(id);
  }

  /** Someone who leaves their party here is not put back into it at home. */
  watchParties(mg: Minigame): void {
    const { station, peers } = this.#context;
    mg.use(parties).onChange((players) => {
      // A party that ends because its other members were sent home is made anew there.
      const chosen = players.length > 1 && players.every(({ online }) => online);
      if (anyGame(this.#context) !== mg || !chosen) return;
      for (const { id } of players.filter((player) => !mg.use(parties).of(player))) {
        const home = peers.get(this.homeOf(id)?.name ?? '');
        if (home) void station.post(home.run, { type: 'parted', player: id });
      }
    });
  }

  /** Unless they are in another round by then. */
  endSoon(player: Player): void {
    const { engine, travelling, games } = this.#context;
    const visit = this.#visits.get(player.id);
    if (!visit || !player.online) return;
    visit.leaving?.cancel();
    visit.leaving = engine.scheduler.after(LINGER_SECONDS * TICKS_PER_SECOND, () => {
      if (!player.online || engine.memberOf(player)) return;
      const queued = [...games.values()].some(({ mg }) => mg.use(queue).waiting.includes(player));
      const busy = engine.isJoining(player) || travelling.has(player.id);
      if (queued || busy || player.dead) this.endSoon(player);
      else if (!this.sendHome(player)) this.#strand(player, visit.home);
    });
  }

  /** False if they have none, or it cannot take them. Without Redis nobody knows, and it is tried. */
  sendHome(player: Player): boolean {
    const { station, peers, gateway } = this.#context;
    const known = this.homeOf(player.id);
    const live = known && peers.get(known.name);
    const home = station.online ? live && takesPlayers(live) && live : known;
    if (home) gateway.transfer(player, home);
    return Boolean(home);
  }

  #strand(player: Player, { name }: Address): void {
    anyGame(this.#context)?.locale.send(player, 'arenakit.network.stranded', { server: name });
  }

  #forgetAfterPlay(id: string): void {
    const visit = this.#visits.get(id);
    if (!visit) return;
    const forget = (): void => {
      const gone = !this.#context.engine.host.getPlayer(id);
      if (gone && this.#visits.get(id) === visit) this.#visits.delete(id);
    };
    const { round } = visit;
    // Later, since the result follows the end of the play.
    if (round.destroyed || round.phase === Stage.WAITING) queueMicrotask(forget);
    else if (round.phase === Stage.RESETTING && round.players.length === 0) queueMicrotask(forget);
    else round.onClose(() => queueMicrotask(forget));
  }
}
