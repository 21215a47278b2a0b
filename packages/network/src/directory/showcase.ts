import { ExtensionList } from '@arenakit/base';
import {
  ARENA_CHANGES,
  ROUND_CHANGES,
  Stage,
  type Cancel,
  type Minigame,
  type Round,
} from '@arenakit/core';
import { entryOf } from '@arenakit/core/internal';
import { listings, NEW_COPY_PREFIX, type Listing } from '@arenakit/matchmaking';
import type { RoundCard } from '../wire/messages.js';
import type { Station } from '../wire/station.js';
import type { Publisher } from './publisher.js';

/** One game's rounds on this server, as the other servers see them. */
export class Showcase {
  readonly mg: Minigame;
  /** Their start waits for players who are on their way, so they are promised to nobody else. */
  readonly delayed = new WeakSet<Round>();
  readonly #listeners = new ExtensionList<(round: string) => void>();
  readonly #station: Station;
  readonly #publisher: Publisher;
  #copying = false;
  #unloaded = false;

  constructor(mg: Minigame, station: Station, publisher: Publisher) {
    this.mg = mg;
    this.#station = station;
    this.#publisher = publisher;
    for (const change of [...ROUND_CHANGES, 'player:join'] as const)
      mg.on(change, ({ round }) => this.touch(round.id));
    for (const change of [...ARENA_CHANGES, 'arena:restored'] as const)
      mg.on(change, ({ arena }) => this.#touchArena(arena.id));
    mg.on('config:updated', () => this.touchAll());
    // No event says that the queue's limit of copies was set.
    mg.repeat(1, () => this.#copying === mg.use(listings).mayCopy || this.touchAll());
    mg.onClose(() => {
      this.#unloaded = true;
      this.touchAll();
    });
    this.touchAll();
  }

  onChange(listener: (round: string) => void): Cancel {
    return this.#listeners.register(listener);
  }

  touch(round: string): void {
    this.#publisher.touch(this.mg.id, round, () => this.#describe(round));
    if (this.#unloaded) return;
    for (const listener of this.#listeners.all) listener(round);
  }

  touchAll(): void {
    this.#copying = !this.#unloaded && this.mg.use(listings).mayCopy;
    for (const { id } of this.mg.arenas) this.#touchArena(id);
    for (const { id } of this.mg.rounds) this.touch(id);
  }

  /** Undefined if it cannot be joined. */
  venueOf(id: string): Listing | undefined {
    if (!this.#station.hosting) return undefined;
    const here = this.mg.use(listings);
    if (id.startsWith(NEW_COPY_PREFIX)) {
      const map = this.mg.getArena(id.slice(NEW_COPY_PREFIX.length));
      return map && here.mayCopy ? here.listCopy(map)[0] : undefined;
    }
    const [round, arena] = [this.mg.getRound(id), this.mg.getArena(id)];
    return round ? here.listRound(round)[0] : arena && here.listEmpty(arena);
  }

  #touchArena(id: string): void {
    this.touch(id);
    this.#publisher.touch(this.mg.id, NEW_COPY_PREFIX + id, () =>
      this.#describe(NEW_COPY_PREFIX + id),
    );
  }

  #describe(id: string): RoundCard | undefined {
    if (this.#unloaded) return undefined;
    const { mg } = this;
    const venue = this.venueOf(id);
    const round = mg.getRound(id);
    const arena = mg.getArena(id) ?? round?.arena ?? (venue && mg.getArena(venue.arena));
    // A server that takes no new rounds shows only those that it has yet to finish.
    if (!arena || (!this.#station.hosting && !round?.players.length)) return undefined;
    const { name, players, limit, listed, time, remainingTime } = entryOf(mg, arena);
    const idle = { game: mg.id, round: id, arena: arena.template ?? arena.id, name, limit };
    const withheld = this.#station.full || (round && this.delayed.has(round));
    const open = venue && !withheld && { seats: seatsOf(venue) };
    if (!round) {
      const copy = venue?.newCopy && { newCopy: true as const };
      return { ...idle, ...open, ...copy, phase: Stage.WAITING, players: 0, listed: [] };
    }
    const { phase } = round;
    const running = phase === Stage.PREPARING || phase === Stage.PLAYING;
    return {
      ...idle,
      ...open,
      ...(running && { since: Date.now() - time * 1000 }),
      ...(running && remainingTime !== undefined && { duration: time + remainingTime }),
      phase,
      players,
      listed: listed.map(({ name, prefix, away }) => ({ name, prefix, away })),
    };
  }
}

function seatsOf({ players, freeSeats, started }: Listing): RoundCard['seats'] {
  return { taken: players, started, ...(freeSeats < Infinity && { free: Math.max(0, freeSeats) }) };
}
