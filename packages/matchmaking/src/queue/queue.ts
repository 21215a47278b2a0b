import { show } from '@arenakit/base';
import {
  directory,
  InvalidArgumentError,
  type Arena,
  type Cancel,
  type Feature,
  type FeatureContext,
  type Minigame,
  type Player,
  type Round,
} from '@arenakit/core';
import { parties } from '../parties/parties.js';
import type { Listing } from './choice.js';
import { companyOf } from './company.js';
import { Line, SENT, type QueueResult } from './line.js';
import { listings, mapOf } from './listings.js';
import { Ballot } from './voting.js';

/** All that can free a seat or open a round. */
const CHANGES = [
  'arena:created',
  'round:created',
  'round:updated',
  'round:destroyed',
  'stage:changed',
  'player:left',
] as const;

/** The way into a game's rounds for players and their parties. */
export class Queue {
  readonly #engine: FeatureContext;
  readonly #mg: Minigame;
  readonly #line: Line;
  readonly #ballot: Ballot;
  /** Every game's, since a player waits for one at a time. */
  readonly #lines: ReadonlySet<Line>;
  #cancelCopyLimit: Cancel | undefined;

  /** @internal */
  constructor(engine: FeatureContext, mg: Minigame, lines: Set<Line>) {
    const all = mg.use(parties);
    const ballot = new Ballot(mg, (player) => {
      const leads = (all.of(player)?.leader ?? player) === player;
      if (leads && lines.has(line)) void this.join(player);
    });
    const line: Line = new Line({
      engine,
      mg,
      tally: (players) => ballot.tally(players),
      onPlace: (players) => players.forEach((player) => ballot.undecided.add(player)),
    });
    this.#engine = engine;
    this.#mg = mg;
    this.#ballot = ballot;
    this.#line = line;
    this.#lines = lines.add(line);
    engine.plugins.watch(mg, {
      unloading() {
        lines.delete(line);
        mg.locale.send(line.players, 'arenakit.queue.closed');
        line.close();
        return Promise.resolve();
      },
    });

    for (const change of CHANGES) mg.on(change, line.advanceSoon);
    for (const change of ['arena:updated', 'arena:deleted', 'config:updated'] as const) {
      mg.on(change, line.reviewSoon);
    }
    all.onChange((players) => players.some((player) => line.has(player)) && line.reviewSoon());
    mg.on('player:joined', ({ player }) => lines.forEach((each) => each.remove(player)));
    mg.on('server:disconnect', ({ player }) => line.remove(player));
    mg.use(listings).onSeatsChanged(line.advanceSoon);
    mg.extensions.joining.register({
      groupFor(player, round) {
        const company = player && all.of(player) ? companyOf(engine, mg, player) : undefined;
        if (typeof company !== 'object') return company;
        return company.bound && company.bound !== round ? 'party-busy' : company.players;
      },
      joinEntry: async (player, id) => {
        const result = await this.join(player, id);
        return result.ok ? { ok: true, player: mg.getMGPlayer(player) } : result;
      },
    });
  }

  /** What `setCopies` has set. */
  get copies(): number {
    return this.#mg.use(listings).copyLimit;
  }

  /** In order of arrival, each party together. */
  get waiting(): readonly Player[] {
    return this.#line.players;
  }

  /** @internal Every round of this server's that has room. */
  get listings(): readonly Listing[] {
    return this.#mg.use(listings).list(this.#mg.arenas.map(({ id }) => id));
  }

  /** How many copies of arenas it may have open when the arenas themselves are busy. At first 0. */
  setCopies(limit: number): void {
    if (limit !== Infinity && !(Number.isSafeInteger(limit) && limit >= 0)) {
      throw new InvalidArgumentError(`setCopies takes a whole number from 0, not ${show(limit)}.`);
    }
    this.#cancelCopyLimit?.();
    this.#cancelCopyLimit = this.#mg.use(listings).registerCopyLimit(limit);
    this.#line.advanceSoon();
  }

  /**
   * Joins with their party, and tells them of a refusal. Without an arena, they wait in the queue
   * until a round has room.
   */
  async join(player: Player, arena?: Arena | string): Promise<QueueResult> {
    const { locale } = this.#mg;
    const result = await this.#join(player, arena);
    if (!result.ok) locale.send(player, `arenakit.join.${result.reason}`);
    else if (!result.round && !result.sent) {
      const company = this.#mg.use(parties).of(player)?.members ?? player;
      locale.send(company, 'arenakit.queue.waiting');
    }
    return result;
  }

  /** False if they were not waiting. A party waits under its leader's name. */
  leave(player: Player): boolean {
    return this.#line.remove(player);
  }

  /** For the map of their next round, or of the one in which they are waiting. */
  vote(player: Player, arena: Arena | string): void {
    const { id } = this.#mg.requireArena(typeof arena === 'string' ? arena : arena.id);
    this.#ballot.votes.set(player, id);
  }

  /** The votes of a round's players, by arena. Someone who picked its arena counts for that. */
  votesIn(round: Round): ReadonlyMap<string, number> {
    const bodies = round.alivePlayers.map(({ body }) => body);
    return this.#ballot.tally(bodies, mapOf(round));
  }

  async #join(player: Player, arena: Arena | string | undefined): Promise<QueueResult> {
    const mg = this.#mg;
    const company = companyOf(this.#engine, mg, player);
    const size = typeof company === 'string' ? 1 : company.players.length;
    const name = typeof arena === 'object' ? arena.id : arena;
    const entry = name === undefined ? undefined : mg.use(directory).find(name, size);
    const id =
      entry?.round ?? (name === undefined ? name : (mg.getRound(name) ?? mg.requireArena(name)).id);
    if (typeof company === 'string') return { ok: false, reason: company };
    const { players, bound } = company;
    const target = id ?? bound?.id;
    if (target === undefined) {
      for (const other of this.#lines) if (other !== this.#line) other.remove(player);
      return this.#line.add(player);
    }
    if (bound && bound.id !== target && mapOf(bound) !== target) {
      return { ok: false, reason: 'party-busy' };
    }
    const { remote } = mg.use(listings);
    if (remote && entry?.remote && !bound) {
      const result = await remote.send(players, entry.id);
      return result.ok ? SENT : result;
    }
    const round = bound ?? mg.use(listings).open({ id: target, arena: target });
    if (!round) return { ok: false, reason: 'unavailable' };
    for (const each of players) this.#ballot.undecided.delete(each);
    const result = await mg.use(listings).enter(round, players);
    if (!result.ok) this.#line.advanceSoon();
    return result.ok ? { ok: true, round } : result;
  }
}

/** Fills the fullest waiting round first, opens another when needed, and counts votes on the map. */
export const queue: Feature<Queue> = {
  name: 'queue',
  shared: true,
  install(engine) {
    const lines = new Set<Line>();
    return (mg) => new Queue(engine, mg, lines);
  },
};
