import { idOf } from '@arenakit/base';
import {
  directory,
  Stage,
  type Arena,
  type Engine,
  type Minigame,
  type Round,
} from '@arenakit/core';
import { listings } from '@arenakit/matchmaking';
import { memberOf } from './players.js';
import type { RoundDetail, RoundRow } from './state.js';

/** An arena or a copy of an arena, with its game and its round, if it has one. */
export interface GameArena {
  readonly key: string;
  readonly mg: Minigame;
  /** The arena with its latest edits. */
  readonly arena: Arena;
  readonly round: Round | undefined;
}

export const keyOf = (game: string, id: string): string =>
  `${idOf(game).replaceAll('%', '%25').replaceAll('/', '%2f')}/${id}`;

export function gameArenaOf(mg: Minigame, id: string): GameArena | undefined {
  const found = mg.getRound(id);
  const round = found?.destroyed ? undefined : found;
  const arena = mg.getArena(id) ?? round?.arena;
  return arena && { key: keyOf(mg.name, id), mg, arena, round };
}

export function findGameArena(engine: Engine, key: string): GameArena | undefined {
  const mg = engine.minigames.find(({ name }) => key.startsWith(keyOf(name, '')));
  return mg && gameArenaOf(mg, key.slice(key.indexOf('/') + 1));
}

export function isInUse({ round }: GameArena): boolean {
  return round !== undefined && (round.phase !== Stage.WAITING || round.players.length > 0);
}

/** Returns true on a network's lobby server or a draining server, which take no new rounds. */
export const isClosed = ({ mg }: GameArena): boolean => mg.use(listings).closed;

/** Returns the arena as the round sees it. A round that is in use does not see later edits. */
export function playedIn(gameArena: GameArena): Arena {
  return gameArena.round && isInUse(gameArena) ? gameArena.round.arena : gameArena.arena;
}

/** Returns an arena's display name. The name of a copy ends with its number. */
export function nameOf({ id, template = id, displayName }: Arena): string {
  return `${displayName} ${id.slice(template.length)}`.trim();
}

export function rowOf({ key, mg, arena, round }: GameArena): RoundRow {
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

/** Returns the row of a round on another server that is online, and otherwise undefined. */
export function remoteRowOf(mg: Minigame, id: string): RoundRow | undefined {
  const entry = mg.use(directory).find(id);
  if (!entry?.remote || entry.id !== id || entry.phase === 'offline') return undefined;
  const { name, phase, time, remainingTime, players, limit } = entry;
  return {
    name,
    phase,
    time,
    remainingTime,
    players,
    limit,
    key: keyOf(mg.name, id),
    game: mg.name,
    stage: phase,
    remote: true,
  };
}

export function detailOf(gameArena: GameArena): RoundDetail {
  const { arena, round } = gameArena;
  return {
    ...rowOf(gameArena),
    spawns: arena.spawns.map(({ x, y, z, yaw, pitch }) => ({ x, y, z, yaw, pitch })),
    bounds: arena.bounds,
    members: round?.players.map((member) => memberOf(member.body, member)) ?? [],
    editable: arena.template === undefined,
    outdated: playedIn(gameArena) !== arena,
  };
}
