import { idOf } from '@arenakit/base';
import {
  directory,
  Stage,
  type Arena,
  type Engine,
  type Minigame,
  type Round,
} from '@arenakit/core';
import { venues } from '@arenakit/matchmaking';
import { memberOf } from './players.js';
import type { RoundDetail, RoundRow } from './state.js';

/** Where a game is played: an arena with or without a round, or a copy of one. */
export interface Venue {
  readonly key: string;
  readonly mg: Minigame;
  /** With its latest edits. */
  readonly arena: Arena;
  readonly round: Round | undefined;
}

export const keyOf = (game: string, id: string): string =>
  `${idOf(game).replaceAll('%', '%25').replaceAll('/', '%2f')}/${id}`;

export function venueOf(mg: Minigame, id: string): Venue | undefined {
  const found = mg.getRound(id);
  const round = found?.destroyed ? undefined : found;
  const arena = mg.getArena(id) ?? round?.arena;
  return arena && { key: keyOf(mg.name, id), mg, arena, round };
}

export function findVenue(engine: Engine, key: string): Venue | undefined {
  const mg = engine.minigames.find(({ name }) => key.startsWith(keyOf(name, '')));
  return mg && venueOf(mg, key.slice(key.indexOf('/') + 1));
}

export function isInUse({ round }: Venue): boolean {
  return round !== undefined && (round.phase !== Stage.WAITING || round.players.length > 0);
}

/** On a network, a lobby and a draining server take no new rounds. */
export const isClosed = ({ mg }: Venue): boolean => mg.use(venues).abroad?.closed ?? false;

/** An edit reaches only the next play. */
export function playedIn(venue: Venue): Arena {
  return venue.round && isInUse(venue) ? venue.round.arena : venue.arena;
}

/** A copy's has its number. */
export function nameOf({ id, template = id, displayName }: Arena): string {
  return `${displayName} ${id.slice(template.length)}`.trim();
}

export function rowOf({ key, mg, arena, round }: Venue): RoundRow {
  return {
    key,
    game: mg.name,
    name: nameOf(arena),
    stage: round?.stage ?? Stage.WAITING,
    phase: round?.phase ?? Stage.WAITING,
    time: round?.time ?? 0,
    remainingTime: round?.remainingTime,
    players: round?.players.length ?? 0,
    limit: Math.max(0, (round?.config ?? mg.getArenaConfig(arena)).get('maxPlayers')),
  };
}

/** Undefined unless it is a round of another server that is up. */
export function remoteRowOf(mg: Minigame, id: string): RoundRow | undefined {
  const entry = mg.use(directory).find(id);
  if (!entry?.remote || entry.id !== id || entry.phase === 'offline') return undefined;
  const { name, phase, time, remainingTime, players, limit } = entry;
  const shown = { name, phase, time, remainingTime, players, limit };
  return { ...shown, key: keyOf(mg.name, id), game: mg.name, stage: phase, remote: true };
}

export function detailOf(venue: Venue): RoundDetail {
  const { arena, round } = venue;
  return {
    ...rowOf(venue),
    spawns: arena.spawns.map(({ x, y, z, yaw, pitch }) => ({ x, y, z, yaw, pitch })),
    bounds: arena.bounds,
    members: round?.players.map((member) => memberOf(member.body, member)) ?? [],
    editable: arena.template === undefined,
    outdated: playedIn(venue) !== arena,
  };
}
