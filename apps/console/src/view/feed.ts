import { sameJson } from '@arenakit/base';
import { Stage, type Block, type Engine, type Position } from '@arenakit/core';
import type { HeadlessHost, HeadlessPlayer, HeadlessWorld } from '@arenakit/headless';
import type { TickTimes } from '../tick-times.js';
import { RoundSearch } from './round-search.js';
import { EventLog } from './event-log.js';
import { frameAround, frameOfArena } from './frames.js';
import { describeLeaderboards, type Leaderboards } from './leaderboards.js';
import { LoadLog } from './load.js';
import { figureOf } from './players.js';
import { Signs } from './signs.js';
import type { Frame, Interest, Sections, Update } from './state.js';
import { Terrain } from './terrain.js';
import { detailOf, findVenue, playedIn, type Venue } from './venue.js';
import { Viewpoint } from './viewpoint.js';

/** Lists and signs are looked at this often, and what moves at every tick. */
const SLOW_TICKS = 5;

export interface Source {
  readonly engine: Engine;
  readonly host: HeadlessHost;
  /** Run each tick through its `measure`. Without it there is no plot, and no such metric. */
  readonly tickTimes?: TickTimes | undefined;
  readonly leaderboards?: Leaderboards | undefined;
  /** Its name on a network. */
  readonly serverName?: string | undefined;
}

/**
 * Describes a server to one viewer, and changes nothing in it. The first `take` is a snapshot, and
 * each later one has what changed since, however long ago that was.
 */
export class Feed {
  readonly #engine: Engine;
  readonly #host: HeadlessHost;
  readonly #leaderboards: Leaderboards;
  readonly #search: RoundSearch;
  readonly #log: EventLog;
  readonly #load: LoadLog | undefined;
  readonly #sent = new Map<string, string>();
  #interest: Interest = {};
  #venue: Venue | undefined;
  #viewpoint: Viewpoint | undefined;
  #terrain: Terrain | undefined;
  #signs: Signs | undefined;
  #online: number;
  #slowDue = -Infinity;

  constructor({ engine, host, tickTimes, serverName, leaderboards = () => [] }: Source) {
    this.#leaderboards = leaderboards;
    this.#engine = engine;
    this.#host = host;
    this.#online = host.players.length;
    this.#search = new RoundSearch(engine, serverName);
    this.#load = tickTimes && new LoadLog(engine, tickTimes);
    this.#log = new EventLog(engine, ({ plugin, id }) => {
      const watched = this.#venue?.mg.name === plugin && this.#venue.arena.id === id;
      return watched || this.#interest.allEvents === true;
    });
    this.#listen('on');
  }

  watch(interest: Interest): void {
    this.#interest = interest;
    this.refresh();
  }

  /** Shows the server as this player sees it, for as long as they are online. */
  follow(player: HeadlessPlayer | undefined): void {
    this.#viewpoint?.close();
    this.#terrain = undefined;
    this.#viewpoint = player && new Viewpoint(this.#engine, player);
  }

  /** Makes the next `take` look at everything, even if no tick has passed. */
  refresh(): void {
    this.#slowDue = -Infinity;
  }

  take(): Update {
    if (this.#viewpoint?.player.online === false) this.follow(undefined);
    const { tick } = this.#engine;
    const slow = tick >= this.#slowDue;
    if (slow) this.#slowDue = tick + SLOW_TICKS;
    const list = slow ? this.#search.list(this.#interest) : undefined;
    const screen = this.#viewpoint?.screen() ?? null;
    const venue = this.#choose([screen?.round, this.#interest.round, this.#venue?.key], list);
    const frame = this.#frame(venue);
    const members = venue?.round?.players.filter(({ away }) => !away) ?? [];
    const set = this.#changesIn({
      tick,
      online: this.#online,
      round: venue ? detailOf(venue) : null,
      frame: frame ?? null,
      figures:
        (frame && this.#viewpoint?.figures(frame)) ?? members.map((one) => figureOf(one.body, one)),
      screen,
      ...(list && {
        list,
        signs: this.#signs?.describe(this.#host) ?? [],
        leaderboards: venue ? describeLeaderboards(this.#leaderboards, venue.mg) : [],
      }),
    });
    const chat = this.#viewpoint?.chat.take();
    const cells = this.#terrain?.take();
    return { set, cells, log: this.#log.take(), chat, load: this.#load?.take() };
  }

  close(): void {
    this.#listen('off');
    this.follow(undefined);
    for (const part of [this.#search, this.#log, this.#load]) part?.close();
  }

  /** The first of these rounds that exists, or else the first in the list. */
  #choose(keys: (string | undefined)[], list: Sections['list'] | undefined): Venue | undefined {
    let venue: Venue | undefined;
    for (const key of [...keys, list?.rows[0]?.key]) {
      venue ??= key === undefined ? undefined : findVenue(this.#engine, key);
    }
    const arena = venue?.arena.template ?? venue?.arena.id;
    if (venue?.mg !== this.#signs?.mg || arena !== this.#signs?.arena) {
      this.#signs = venue && arena ? new Signs(venue.mg, arena) : undefined;
    }
    return (this.#venue = venue);
  }

  #frame(venue: Venue | undefined): Frame | undefined {
    const old = this.#terrain?.frame;
    const frame = this.#viewpoint
      ? frameAround(this.#viewpoint.player.location, old)
      : venue && frameOfArena(playedIn(venue), this.#interest.ceiling);
    // A temporary world may have given way to another of the same name.
    const world = frame && this.#host.getWorld(frame.world);
    if (!sameJson(frame, old) || world !== this.#terrain?.world) {
      this.#terrain = frame && new Terrain(world, frame);
      this.#sent.delete('frame');
    }
    return this.#terrain?.frame;
  }

  #changesIn(sections: Partial<Sections>): Partial<Sections> {
    const changed = Object.entries(sections).filter(([name, value]) => {
      const json = JSON.stringify(value);
      return this.#sent.get(name) !== json && this.#sent.set(name, json);
    });
    return Object.fromEntries(changed);
  }

  #listen(verb: 'on' | 'off'): void {
    const { changes } = this.#host;
    changes[verb]('block', this.#onBlock);
    changes[verb]('connected', this.#onConnect);
    changes[verb]('disconnected', this.#onDisconnect);
  }

  readonly #onConnect = (): void => void this.#online++;
  readonly #onDisconnect = (): void => void this.#online--;

  readonly #onBlock = ({ name }: HeadlessWorld, position: Position, block: Block): void => {
    this.#terrain?.touch(name, position, this.#restoredAt);
    if (block.data) this.#signs?.touch({ world: name, ...position }, block);
  };

  readonly #restoredAt = (): number | undefined =>
    this.#venue?.round?.phase === Stage.RESETTING ? this.#engine.tick : undefined;
}
