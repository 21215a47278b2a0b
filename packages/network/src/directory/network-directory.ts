import { idOf } from '@arenakit/base';
import { Stage, type Minigame, type RoundEntry, type RoundSource } from '@arenakit/core';
import { entryOf } from '@arenakit/core/internal';
import { chooseRound } from '@arenakit/matchmaking';
import type { Station } from '../wire/station.js';
import type { Catalogue } from './catalogue.js';
import type { Showcase } from './showcase.js';

/** `pit@b` as `['pit', 'b']`. */
export function splitId(id: string): [round: string, server: string | undefined] {
  const at = id.lastIndexOf('@');
  return at < 0 ? [id, undefined] : [id.slice(0, at), id.slice(at + 1)];
}

/** One game's rounds on every live server. */
export class NetworkDirectory implements RoundSource {
  readonly #mg: Minigame;
  readonly #station: Station;
  readonly #catalogue: Catalogue;
  readonly #showcase: Showcase;
  /** What was found with its timer running, and so looks different in a second. */
  readonly #ticking = new Set<string>();

  constructor(mg: Minigame, station: Station, catalogue: Catalogue, showcase: Showcase) {
    this.#mg = mg;
    this.#station = station;
    this.#catalogue = catalogue;
    this.#showcase = showcase;
    mg.onClose(catalogue.onChange(this.announce));
    mg.repeat(0.5, () => {
      const due = [...this.#ticking];
      this.#ticking.clear();
      for (const id of due) mg.extensions.directory.changed(id, 'timer');
    });
  }

  readonly announce = ({ id, round }: Pick<RoundEntry, 'id' | 'round'>): void => {
    for (const each of [id, round]) this.#mg.extensions.directory.changed(each);
  };

  /** This server's, then the others' that have players, and then the rest. */
  list(local: readonly RoundEntry[]): RoundEntry[] {
    const hosting = this.#station.hosting;
    const here = local.map((entry) => this.#withServerName(entry));
    const elsewhere = this.#catalogue.all;
    return [
      ...here.filter(({ players }) => hosting || players > 0),
      ...elsewhere.filter(({ players }) => players > 0),
      ...elsewhere.filter(({ players }) => players === 0),
    ];
  }

  /** Any id may be that of a server that is down, so there is always an entry. */
  find(typed: string, size = 1): RoundEntry {
    const id = idOf(typed);
    // An arena's own name may have an @.
    const plain = this.#mg.getArena(id) !== undefined || this.#catalogue.named(id).length > 0;
    const [round, server] = plain ? [id, undefined] : splitId(id);
    const entry = server === undefined ? this.#best(id, size) : this.#at(round, server);
    if (entry?.phase === Stage.PREPARING || entry?.phase === Stage.PLAYING) this.#ticking.add(id);
    if (entry) return entry;
    const name = (this.#mg.getArena(round)?.displayName ?? round) + id.slice(round.length);
    const nobody = { players: 0, limit: 0, listed: [], time: 0 };
    return { id, round, name, remote: true, phase: 'offline', ...nobody };
  }

  #at(round: string, server: string): RoundEntry | undefined {
    if (server === this.#station.name) return this.#local(round);
    return this.#catalogue.get(`${round}@${server}`);
  }

  /** As the queue would choose. If none has room, this server's, whose refusal says why. */
  #best(round: string, size: number): RoundEntry | undefined {
    const elsewhere = this.#catalogue.named(round);
    const venues = [this.#showcase.venueOf(round), ...elsewhere.map((one) => one.venue('now'))];
    const best = chooseRound(
      venues.flatMap((venue) => venue ?? []),
      { size },
    );
    if (best?.remote) return this.#catalogue.get(best.id);
    return (this.#station.hosting ? this.#local(round) : undefined) ?? elsewhere[0];
  }

  #local(round: string): RoundEntry | undefined {
    const arena = this.#mg.getArena(round) ?? this.#mg.getRound(round)?.arena;
    return arena && this.#withServerName(entryOf(this.#mg, arena));
  }

  #withServerName(entry: RoundEntry): RoundEntry {
    const server = this.#station.name;
    return { ...entry, id: `${entry.id}@${server}`, name: `${entry.name}@${server}` };
  }
}
