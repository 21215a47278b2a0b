import { sameJson } from '@arenakit/base';
import { Stage, type Block, type Engine, type Position } from '@arenakit/core';
import type { HeadlessHost, HeadlessPlayer, HeadlessWorld } from '@arenakit/headless';
import type { TickTimes } from '../tick-times.js';
import { RoundSearch } from './round-search.js';
import { EventLog } from './event-log.js';
import { frameAround, frameOfArena } from './frames.js';
import { describeLeaderboards, type Leaderboards } from './leaderboards.js';
import { TickTimeLog } from './tick-time-log.js';
import { markerOf } from './players.js';
import { mobMarkers, projectileMarkers } from './entity-markers.js';
import { ArenaSigns } from './signs.js';
import type { Frame, ViewOptions, Sections, Update } from './state.js';
import { MapCells } from './map-cells.js';
import { detailOf, findGameArena, playedIn, type GameArena } from './game-arena.js';
import { PlayerView, type ContainerView } from './player-view.js';

/** Lists and signs are checked once in this many ticks. Things that move are checked every tick. */
const SLOW_TICKS = 5;

export interface FeedSource {
  readonly engine: Engine;
  readonly host: HeadlessHost;
  /**
   * Run each tick through `tickTimes.measure`. Without it, there is no plot or metric of tick
   * times.
   */
  readonly tickTimes?: TickTimes | undefined;
  readonly leaderboards?: Leaderboards | undefined;
  /** The server's name on a network. */
  readonly serverName?: string | undefined;
}

/**
 * Describes a server to one viewer, without changing the server. The first `take` returns a
 * snapshot. Each later call returns the changes since the call before, however long ago that was.
 */
export class ViewFeed {
  readonly #engine: Engine;
  readonly #host: HeadlessHost;
  readonly #leaderboards: Leaderboards;
  readonly #search: RoundSearch;
  readonly #log: EventLog;
  readonly #load: TickTimeLog | undefined;
  readonly #sent = new Map<string, string>();
  #interest: ViewOptions = {};
  #watched: GameArena | undefined;
  #playerView: PlayerView | undefined;
  #mapCells: MapCells | undefined;
  #signs: ArenaSigns | undefined;
  #online: number;
  #slowDue = -Infinity;

  constructor({ engine, host, tickTimes, serverName, leaderboards = () => [] }: FeedSource) {
    this.#leaderboards = leaderboards;
    this.#engine = engine;
    this.#host = host;
    this.#online = host.players.length;
    this.#search = new RoundSearch(engine, serverName);
    this.#load = tickTimes && new TickTimeLog(engine, tickTimes);
    this.#log = new EventLog(engine, ({ plugin, id }) => {
      const watched = this.#watched?.mg.name === plugin && this.#watched.arena.id === id;
      return watched || this.#interest.allEvents === true;
    });
    this.#listen('on');
  }

  watch(interest: ViewOptions): void {
    this.#interest = interest;
    this.refresh();
  }

  /** Shows the server as this player sees it, for as long as the player is online. */
  follow(player: HeadlessPlayer | undefined, container?: ContainerView): void {
    this.#playerView?.close();
    this.#mapCells = undefined;
    this.#playerView = player && new PlayerView(this.#engine, player, container);
  }

  /** Makes the next `take` check everything for changes, even if no tick has passed. */
  refresh(): void {
    this.#slowDue = -Infinity;
  }

  take(): Update {
    if (this.#playerView?.player.online === false) this.follow(undefined);
    const { tick } = this.#engine;
    const slow = tick >= this.#slowDue;
    if (slow) this.#slowDue = tick + SLOW_TICKS;
    const list = slow ? this.#search.list(this.#interest) : undefined;
    const screen = this.#playerView?.screen() ?? null;
    const gameArena = this.#choose([screen?.round, this.#interest.round, this.#watched?.key], list);
    const frame = this.#frame(gameArena);
    const world = this.#mapCells?.world;
    const members = gameArena?.round?.players.filter(({ away }) => !away) ?? [];
    const set = this.#changesIn({
      tick,
      online: this.#online,
      round: gameArena ? detailOf(gameArena) : null,
      frame: frame ?? null,
      figures:
        (frame && this.#playerView?.figures(frame)) ??
        members.map((one) => markerOf(one.body, one)),
      projectiles: frame && world ? projectileMarkers(world, frame) : [],
      mobs: frame && world ? mobMarkers(world, frame) : [],
      screen,
      ...(list && {
        list,
        signs: this.#signs?.describe(this.#host) ?? [],
        leaderboards: gameArena ? describeLeaderboards(this.#leaderboards, gameArena.mg) : [],
      }),
    });
    const chat = this.#playerView?.chat.take();
    const cells = this.#mapCells?.take();
    return { set, cells, log: this.#log.take(), chat, load: this.#load?.take() };
  }

  close(): void {
    this.#listen('off');
    this.follow(undefined);
    for (const part of [this.#search, this.#log, this.#load]) part?.close();
  }

  /** Watches the first of these rounds that exists, or else the first round in the list. */
  #choose(keys: (string | undefined)[], list: Sections['list'] | undefined): GameArena | undefined {
    let gameArena: GameArena | undefined;
    for (const key of [...keys, list?.rows[0]?.key]) {
      gameArena ??= key === undefined ? undefined : findGameArena(this.#engine, key);
    }
    const arena = gameArena?.arena.template ?? gameArena?.arena.id;
    if (gameArena?.mg !== this.#signs?.mg || arena !== this.#signs?.arena) {
      this.#signs = gameArena && arena ? new ArenaSigns(gameArena.mg, arena) : undefined;
    }
    return (this.#watched = gameArena);
  }

  #frame(gameArena: GameArena | undefined): Frame | undefined {
    const old = this.#mapCells?.frame;
    const frame = this.#playerView
      ? frameAround(this.#playerView.player.location, old)
      : gameArena && frameOfArena(playedIn(gameArena), this.#interest.ceiling);
    // A temporary world may have been replaced by another world with the same name.
    const world = frame && this.#host.getWorld(frame.world);
    if (!sameJson(frame, old) || world !== this.#mapCells?.world) {
      this.#mapCells = frame && new MapCells(world, frame);
      this.#sent.delete('frame');
    }
    return this.#mapCells?.frame;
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
    this.#mapCells?.blockChanged(name, position, this.#restoredAt);
    if (block.data) this.#signs?.blockChanged({ world: name, ...position }, block);
  };

  readonly #restoredAt = (): number | undefined =>
    this.#watched?.round?.phase === Stage.RESETTING ? this.#engine.tick : undefined;
}
