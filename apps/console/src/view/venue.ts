import { idOf, Stage, type Arena, type Engine, type Minigame, type Round } from '@arenakit/core';
import { memberOf } from './players.js';
import type { RoundDetail, RoundRow } from './state.js';

/** Where a game is played: an arena with or without a round, or a round in a temporary world. */
export interface Venue {
  readonly key: string;
  readonly mg: Minigame;
  /** With its latest edits. */
  readonly arena: Arena;
  readonly round: Round | undefined;
  readonly temporary: boolean;
}

export const keyOf = (game: string, id: string): string =>
  `${idOf(game).replaceAll('%', '%25').replaceAll('/', '%2f')}/${id}`;

export function venueOf(mg: Minigame, id: string): Venue | undefined {
  const found = mg.getRound(id);
  const round = found?.destroyed ? undefined : found;
  const listed = mg.getArena(id);
  const arena = listed ?? round?.arena;
  return arena && { key: keyOf(mg.name, id), mg, arena, round, temporary: !listed };
}

export function findVenue(engine: Engine, key: string): Venue | undefined {
  const mg = engine.minigames.find(({ name }) => key.startsWith(keyOf(name, '')));
  return mg && venueOf(mg, key.slice(key.indexOf('/') + 1));
}

export function isInUse({ round }: Venue): boolean {
  return round !== undefined && (round.phase !== Stage.WAITING || round.players.length > 0);
}

/** An edit reaches only the next play. */
export function playedIn(venue: Venue): Arena {
  return venue.round && isInUse(venue) ? venue.round.arena : venue.arena;
}

export function rowOf({ key, mg, arena, round }: Venue): RoundRow {
  return {
    key,
    game: mg.name,
    name: arena.displayName,
    stage: round?.stage ?? Stage.WAITING,
    phase: round?.phase ?? Stage.WAITING,
    time: round?.time ?? 0,
    remaining: round?.remainingTime,
    players: round?.players.length ?? 0,
    seats: Math.max(0, (round?.config ?? mg.getArenaConfig(arena)).get('maxPlayers')),
  };
}

export function detailOf(venue: Venue): RoundDetail {
  const { arena, round, temporary } = venue;
  return {
    ...rowOf(venue),
    spawns: arena.spawns.map(({ x, y, z, yaw, pitch }) => ({ x, y, z, yaw, pitch })),
    bounds: arena.bounds,
    members: round?.players.map((member) => memberOf(member.body, member)) ?? [],
    editable: !temporary,
    outdated: playedIn(venue) !== arena,
  };
}
