// The page bundles this file, so it imports nothing but types.
import type { Bounds, Location, Position, Stage } from '@arenakit/core';

export interface Span {
  readonly text: string;
  /** One of Minecraft's colour names, or `#rrggbb`. */
  readonly color?: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underlined?: boolean;
  readonly strikethrough?: boolean;
}

export type StyledLine = readonly Span[];

/** The things that a viewer is looking at. The server describes nothing else. */
export interface ViewOptions {
  /** The key of the watched round. The default is the first round in the list. */
  readonly round?: string | undefined;
  readonly search?: string | undefined;
  /** Lists only the rounds that have players or are past waiting. */
  readonly inUse?: boolean | undefined;
  readonly page?: number | undefined;
  /** The map leaves out blocks above this height, so that it can show the space under a roof. */
  readonly ceiling?: number | undefined;
  /** Logs the events of every round, and not only of the watched round. */
  readonly allEvents?: boolean | undefined;
}

/** A round, or an arena that has none yet. */
export interface RoundRow {
  readonly key: string;
  readonly game: string;
  readonly name: string;
  readonly stage: string;
  readonly phase: Stage;
  readonly time: number;
  readonly remainingTime?: number | undefined;
  readonly players: number;
  /** The player limit, or 0 for no limit. */
  readonly limit: number;
  /**
   * The round is on another server, and cannot be watched here. Its name ends with that server's.
   */
  readonly remote?: true;
}

export interface RoundList {
  readonly rows: readonly RoundRow[];
  readonly matches: number;
  readonly page: number;
  readonly pages: number;
}

export type PlayerKind = 'person' | 'bot' | 'browser';

export interface Member {
  readonly id: string;
  readonly name: string;
  readonly kind: PlayerKind;
  readonly team?: string | undefined;
  /** The colour of the player's team, taken from the player's prefix. */
  readonly color?: string | undefined;
  /** The player is disconnected, but the round keeps their place. */
  readonly away: boolean;
  readonly spectating: boolean;
  readonly health: number;
  readonly maxHealth: number;
}

export interface Layout {
  readonly spawns: readonly Omit<Location, 'world'>[];
  readonly bounds?: Bounds | undefined;
}

export interface RoundDetail extends RoundRow, Layout {
  readonly members: readonly Member[];
  /** A copy of an arena cannot be edited. */
  readonly editable: boolean;
  /** The round began before the latest edit of its arena. */
  readonly outdated: boolean;
}

/** The part of a world that a map shows. */
export interface Frame {
  readonly world: string;
  /** The north-west corner. */
  readonly x: number;
  readonly z: number;
  /** The size in cells. Each cell is `step` blocks wide. */
  readonly width: number;
  readonly depth: number;
  readonly step: number;
  readonly floor: number;
  readonly ceiling: number;
}

/** The highest block of a column, and the tick at which a rollback put it there. */
export type Cell = readonly [type: string, y: number, restoredAt?: number];

export interface PlayerMarker extends Member, Position {
  readonly yaw: number;
}

export interface Sign {
  readonly type: string;
  readonly at: Position;
  readonly lines: readonly StyledLine[];
}

export interface LeaderboardEntry {
  readonly rank: number;
  readonly name: string;
  readonly value: number;
}

export interface Leaderboard {
  readonly label: string;
  readonly top: readonly LeaderboardEntry[];
}

export interface LogLine {
  /** Increases by one for each line. */
  readonly id: number;
  readonly tick: number;
  readonly event: string;
  readonly round?: string | undefined;
  readonly details: string;
}

/** The tick times of one second, in milliseconds. */
export type TickTimeSample = readonly [tick: number, mean: number, longest: number];

export interface Stack {
  readonly type: string;
  readonly count: number;
  readonly name: StyledLine;
  readonly lore: readonly StyledLine[];
}

export type Slots = readonly (Stack | null)[];

/** The contents of one player's screen. */
export interface Screen {
  readonly id: string;
  readonly name: string;
  /** The key of the player's round. */
  readonly round?: string | undefined;
  readonly spectating: boolean;
  readonly health: number;
  readonly maxHealth: number;
  readonly food: number;
  readonly hotbar: Slots;
  readonly heldSlot: number;
  readonly sidebar?:
    { readonly title: StyledLine; readonly lines: readonly StyledLine[] } | undefined;
  readonly bossBars: readonly { title: StyledLine; progress: number; color: string }[];
  readonly title?: { readonly title: StyledLine; readonly subtitle: StyledLine } | undefined;
  readonly actionBar?: StyledLine | undefined;
  readonly menu?:
    { readonly title: StyledLine; readonly slots: Slots; readonly own: Slots } | undefined;
}

/** Describes a whole recording. Ticks are counted from its start. */
export interface Timeline {
  readonly ticks: number;
  readonly stages: readonly { readonly name: string; readonly from: number }[];
  /** The tick of the first event that differs from the recording, and a description of it. */
  readonly difference?: { readonly tick: number; readonly account: string } | undefined;
}

export interface Playback {
  readonly tick: number;
  readonly playing: boolean;
  readonly speed: number;
}

/** The parts of the state that are sent whole whenever they change. */
export interface Sections {
  readonly tick: number;
  readonly online: number;
  readonly list: RoundList;
  readonly round: RoundDetail | null;
  readonly signs: readonly Sign[];
  readonly leaderboards: readonly Leaderboard[];
  readonly frame: Frame | null;
  readonly figures: readonly PlayerMarker[];
  readonly projectiles: readonly Position[];
  readonly mobs: readonly Position[];
  readonly screen: Screen | null;
  readonly playback: Playback | null;
}

export interface ConsoleState extends Sections {
  /** The map's cells, row by row from the north-west. An empty column has no cell. */
  readonly cells: readonly (Cell | null | undefined)[];
  readonly log: readonly LogLine[];
  readonly chat: readonly StyledLine[];
  readonly load: readonly TickTimeSample[];
}

/** A change to the state. A new `frame` clears the cells. `log`, `chat` and `load` are appended. */
export interface Update {
  /** The earlier state must be dropped, because a replay has gone back. */
  readonly afresh?: boolean | undefined;
  readonly set: Partial<Sections>;
  readonly cells?: readonly (readonly [index: number, cell: Cell | null])[] | undefined;
  readonly log?: readonly LogLine[] | undefined;
  readonly chat?: readonly StyledLine[] | undefined;
  readonly load?: readonly TickTimeSample[] | undefined;
}

export const HISTORY_LIMITS = { log: 500, chat: 100, load: 120 };

export const EMPTY_STATE: ConsoleState = {
  tick: 0,
  online: 0,
  list: { rows: [], matches: 0, page: 0, pages: 1 },
  round: null,
  signs: [],
  leaderboards: [],
  frame: null,
  figures: [],
  projectiles: [],
  mobs: [],
  screen: null,
  playback: null,
  cells: [],
  log: [],
  chat: [],
  load: [],
};

function extended<T>(old: readonly T[], more: readonly T[] = [], most: number): readonly T[] {
  return more.length > 0 ? [...old, ...more].slice(-most) : old;
}

/** Returns the state after an update. Parts that did not change stay the same objects. */
export function applyUpdate(before: ConsoleState, update: Update): ConsoleState {
  const state = update.afresh ? EMPTY_STATE : before;
  let cells = 'frame' in update.set ? [] : state.cells;
  if (update.cells?.length) {
    const copy = cells.slice();
    for (const [index, cell] of update.cells) copy[index] = cell;
    cells = copy;
  }
  return {
    ...state,
    ...update.set,
    cells,
    log: extended(state.log, update.log, HISTORY_LIMITS.log),
    chat: update.set.screen === null ? [] : extended(state.chat, update.chat, HISTORY_LIMITS.chat),
    load: extended(state.load, update.load, HISTORY_LIMITS.load),
  };
}
