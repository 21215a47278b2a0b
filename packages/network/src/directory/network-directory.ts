import { idOf } from '@arenakit/base';
import { Stage, type Minigame, type RoundEntry, type RoundSource } from '@arenakit/core';
import { entryOf } from '@arenakit/core/internal';
import { chooseRound } from '@arenakit/matchmaking';
import type { MessageBus } from '../wire/message-bus.js';
import type { RemoteRoundIndex } from './remote-round-index.js';
import type { LocalListings } from './local-listings.js';

/** Splits an id such as `pit@b` into the round `pit` and the server `b`. */
export function splitId(id: string): [round: string, server: string | undefined] {
  const at = id.lastIndexOf('@');
  return at < 0 ? [id, undefined] : [id.slice(0, at), id.slice(at + 1)];
}

/** Adds the rounds of every live server to one game's round directory. */
export class NetworkDirectory implements RoundSource {
  readonly #mg: Minigame;
  readonly #bus: MessageBus;
  readonly #remoteRounds: RemoteRoundIndex;
  readonly #localListings: LocalListings;
  /** The ids of the entries that were found with a running timer. Their signs must be redrawn. */
  readonly #runningTimers = new Set<string>();

  constructor(
    mg: Minigame,
    bus: MessageBus,
    remoteRounds: RemoteRoundIndex,
    localListings: LocalListings,
  ) {
    this.#mg = mg;
    this.#bus = bus;
    this.#remoteRounds = remoteRounds;
    this.#localListings = localListings;
    mg.onClose(remoteRounds.onChange(this.notifyChanged));
    mg.repeat(0.5, () => {
      const due = [...this.#runningTimers];
      this.#runningTimers.clear();
      for (const id of due) mg.extensions.directory.changed(id, 'timer');
    });
  }

  /** Tells signs and menus that a round has changed, under its id with and without the server. */
  readonly notifyChanged = ({ id, round }: Pick<RoundEntry, 'id' | 'round'>): void => {
    for (const each of [id, round]) this.#mg.extensions.directory.changed(each);
  };

  /** Lists this server's rounds, then the remote rounds that have players, and then the rest. */
  list(local: readonly RoundEntry[]): RoundEntry[] {
    const hosting = this.#bus.hosting;
    const localEntries = local.map((entry) => this.#withServerName(entry));
    const remoteEntries = this.#remoteRounds.all;
    return [
      ...localEntries.filter(({ players }) => hosting || players > 0),
      ...remoteEntries.filter(({ players }) => players > 0),
      ...remoteEntries.filter(({ players }) => players === 0),
    ];
  }

  /** Always returns an entry, because any id could belong to a server that is down. */
  find(typed: string, size = 1): RoundEntry {
    const id = idOf(typed);
    // An arena's own name may contain an @, which then does not start a server's name.
    const hasNoServer =
      this.#mg.getArena(id) !== undefined || this.#remoteRounds.named(id).length > 0;
    const [round, server] = hasNoServer ? [id, undefined] : splitId(id);
    const entry =
      server === undefined ? this.#findBest(id, size) : this.#findOnServer(round, server);
    if (entry?.phase === Stage.PREPARING || entry?.phase === Stage.PLAYING)
      this.#runningTimers.add(id);
    if (entry) return entry;
    const name = (this.#mg.getArena(round)?.displayName ?? round) + id.slice(round.length);
    const emptyRound = { players: 0, limit: 0, listed: [], time: 0 };
    return { id, round, name, remote: true, phase: 'offline', ...emptyRound };
  }

  #findOnServer(round: string, server: string): RoundEntry | undefined {
    if (server === this.#bus.name) return this.#findLocal(round);
    return this.#remoteRounds.get(`${round}@${server}`);
  }

  /**
   * Chooses a server as the queue would. If no server has room, it prefers the local round, so that
   * a player who tries to join is told why they cannot.
   */
  #findBest(round: string, size: number): RoundEntry | undefined {
    const remoteEntries = this.#remoteRounds.named(round);
    const listings = [
      this.#localListings.listingOf(round),
      ...remoteEntries.map((one) => one.listing('now')),
    ];
    const best = chooseRound(
      listings.flatMap((listing) => listing ?? []),
      { size },
    );
    if (best?.remote) return this.#remoteRounds.get(best.id);
    return (this.#bus.hosting ? this.#findLocal(round) : undefined) ?? remoteEntries[0];
  }

  #findLocal(round: string): RoundEntry | undefined {
    const arena = this.#mg.getArena(round) ?? this.#mg.getRound(round)?.arena;
    return arena && this.#withServerName(entryOf(this.#mg, arena));
  }

  #withServerName(entry: RoundEntry): RoundEntry {
    const server = this.#bus.name;
    return { ...entry, id: `${entry.id}@${server}`, name: `${entry.name}@${server}` };
  }
}
