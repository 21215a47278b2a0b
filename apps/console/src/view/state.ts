// The page bundles this file, so it imports nothing but types.
import type { Bounds, Location, Position, Stage } from '@arenakit/core';

export interface Span {
  readonly text: string;
  /** One of Minecraft's names, or `#rrggbb`. */
  readonly color?: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underlined?: boolean;
  readonly strikethrough?: boolean;
}

export type Line = readonly Span[];

/** What a viewer is looking at. Nothing else is described. */
export interface Interest {
  /** A row's key. The default is the first in the list. */
  readonly round?: string | undefined;
  readonly search?: string | undefined;
  /** Lists only the rounds that have players or are past waiting. */
  readonly inUse?: boolean | undefined;
  readonly page?: number | undefined;
  /** The map leaves out what is higher, so that it can see under a roof. */
  readonly ceiling?: number | undefined;
  /** Logs every round's events, and not only the watched one's. */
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
  /** 0 for no limit. */
  readonly limit: number;
  /** On another server, whose name ends its own. It cannot be watched from here. */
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
  /** Their team's, as their prefix shows it. */
  readonly color?: string | undefined;
  /** Disconnected, with their place kept. */
  readonly away: boolean;
  readonly spectating: boolean;
  readonly health: number;
}

export interface Layout {
  readonly spawns: readonly Omit<Location, 'world'>[];
  readonly bounds?: Bounds | undefined;
}

export interface RoundDetail extends RoundRow, Layout {
  readonly members: readonly Member[];
  /** False for a copy. */
  readonly editable: boolean;
  /** The play that is under way began before the latest edit. */
  readonly outdated: boolean;
}

/** The part of a world that a map shows. */
export interface Frame {
  readonly world: string;
  /** The north-west corner. */
  readonly x: number;
  readonly z: number;
  /** In cells, each of which is `step` blocks wide. */
  readonly width: number;
  readonly depth: number;
  readonly step: number;
  readonly floor: number;
  readonly ceiling: number;
}

/** The highest block of a column, and the tick at which a rollback put it there. */
export type Cell = readonly [type: string, y: number, restoredAt?: number];

export interface Figure extends Member, Position {
  readonly yaw: number;
}

export interface Sign {
  readonly type: string;
  readonly at: Position;
  readonly lines: readonly Line[];
}

export interface Placing {
  readonly rank: number;
  readonly name: string;
  readonly value: number;
}

export interface Leaderboard {
  readonly label: string;
  readonly top: readonly Placing[];
}

export interface LogLine {
  /** Rises by one for each line. */
  readonly id: number;
  readonly tick: number;
  readonly event: string;
  readonly round?: string | undefined;
  readonly details: string;
}

/** One second of ticks, in milliseconds. */
export type Load = readonly [tick: number, mean: number, longest: number];

export interface Stack {
  readonly type: string;
  readonly count: number;
  readonly name: Line;
  readonly lore: readonly Line[];
}

export type Slots = readonly (Stack | null)[];

/** What one player has on their screen. */
export interface Screen {
  readonly id: string;
  readonly name: string;
  /** Their round's key. */
  readonly round?: string | undefined;
  readonly spectating: boolean;
  readonly health: number;
  readonly food: number;
  readonly hotbar: Slots;
  readonly heldSlot: number;
  readonly sidebar?: { readonly title: Line; readonly lines: readonly Line[] } | undefined;
  readonly bossBars: readonly { title: Line; progress: number; color: string }[];
  readonly title?: { readonly title: Line; readonly subtitle: Line } | undefined;
  readonly actionBar?: Line | undefined;
  readonly menu?: { readonly title: Line; readonly slots: Slots; readonly own: Slots } | undefined;
}

/** A whole recording. Ticks count from its start. */
export interface Timeline {
  readonly ticks: number;
  readonly stages: readonly { readonly name: string; readonly from: number }[];
  /** The first event that is not as it was recorded, and all about it in words. */
  readonly difference?: { readonly tick: number; readonly account: string } | undefined;
}

export interface Playback {
  readonly tick: number;
  readonly playing: boolean;
  readonly speed: number;
}

/** The parts that are sent whole whenever they change. */
export interface Sections {
  readonly tick: number;
  readonly online: number;
  readonly list: RoundList;
  readonly round: RoundDetail | null;
  readonly signs: readonly Sign[];
  readonly leaderboards: readonly Leaderboard[];
  readonly frame: Frame | null;
  readonly figures: readonly Figure[];
  readonly screen: Screen | null;
  readonly playback: Playback | null;
}

export interface ConsoleState extends Sections {
  /** Row by row from the north-west. Empty columns have none. */
  readonly cells: readonly (Cell | null | undefined)[];
  readonly log: readonly LogLine[];
  readonly chat: readonly Line[];
  readonly load: readonly Load[];
}

/** A new `frame` empties the cells. `log`, `chat` and `load` are added to what there is. */
export interface Update {
  /** All that came before is void, since a replay has gone back. */
  readonly afresh?: boolean | undefined;
  readonly set: Partial<Sections>;
  readonly cells?: readonly (readonly [index: number, cell: Cell | null])[] | undefined;
  readonly log?: readonly LogLine[] | undefined;
  readonly chat?: readonly Line[] | undefined;
  readonly load?: readonly Load[] | undefined;
}

export const KEPT = { log: 500, chat: 100, load: 120 };

export const EMPTY_STATE: ConsoleState = {
  tick: 0,
  online: 0,
  list: { rows: [], matches: 0, page: 0, pages: 1 },
  round: null,
  signs: [],
  leaderboards: [],
  frame: null,
  figures: [],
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

/** What did not change keeps its identity. */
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
    log: extended(state.log, update.log, KEPT.log),
    chat: update.set.screen === null ? [] : extended(state.chat, update.chat, KEPT.chat),
    load: extended(state.load, update.load, KEPT.load),
  };
}
