import type { Arena } from '../arena/arena.js';
import type { Feature } from '../engine/feature.js';
import type { Minigame } from '../engine/minigame.js';
import type { Cancel } from '../events/scope.js';
import type { Player } from '../host/player.js';
import type { MGPlayer } from '../player/mg-player.js';
import { Stage } from './stage.js';

/** Besides its timer, all that can change a round's entry. */
export const ROUND_CHANGES = [
  'round:created',
  'round:updated',
  'round:destroyed',
  'stage:changed',
  'player:joined',
  'player:left',
  'player:dropped',
  'player:rejoined',
  'player:spectating',
] as const;

/** All that can change which arenas are listed, and under what name. */
export const ARENA_CHANGES = ['arena:created', 'arena:updated', 'arena:deleted'] as const;

/** A round as signs, lists and menus show it. An arena without one looks like an empty round. */
export interface RoundEntry {
  /** What `find` and `join` take: `pit`, or on a network `pit@server`. */
  readonly id: string;
  /** Its id on its own server. */
  readonly round: string;
  /** Its arena's display name, and on a network its server's. */
  readonly name: string;
  readonly remote?: boolean;
  /** `offline`: no server that can be reached has it. */
  readonly phase: Stage | 'offline';
  /** Spectators included. */
  readonly players: number;
  /** 0 for none. */
  readonly limit: number;
  /** Those whom signs name and count. */
  readonly listed: readonly Pick<MGPlayer, 'name' | 'prefix' | 'away'>[];
  readonly time: number;
  readonly remainingTime?: number | undefined;
}

/** A `JoinResult`, with the queue's and the network's reasons, and no `player` on another server. */
export type EntryResult =
  | { readonly ok: true; readonly player: MGPlayer | undefined }
  | { readonly ok: false; readonly reason: string };

/** The rounds of one game that can be seen and joined: this server's, or its network's. */
export interface RoundDirectory {
  list(): readonly RoundEntry[];
  /** Where several servers have the arena, the round that suits this many players. */
  find(id: string, size?: number): RoundEntry | undefined;
  /** Tells the player of a refusal. The queue replaces it, to bring their party. */
  join: (player: Player, id: string) => Promise<EntryResult>;
  /** Hears what no event of this server's announces. `timer` follows a `find` of a running round. */
  onChange(listener: (id: string, cause: 'change' | 'timer') => void): Cancel;
}

export function entryOf(mg: Minigame, arena: Arena): RoundEntry {
  const round = mg.getRound(arena);
  const config = mg.getArenaConfig(arena);
  return {
    id: arena.id,
    round: arena.id,
    name: arena.displayName,
    phase: round?.phase ?? Stage.WAITING,
    players: round?.players.length ?? 0,
    limit: config.get('maxPlayers'),
    listed: (config.get('spectatorsOnSigns') ? round?.players : round?.alivePlayers) ?? [],
    time: round?.time ?? 0,
    remainingTime: round?.remainingTime,
  };
}

/** This server's rounds. A network installs its own under this name. */
export const directory: Feature<RoundDirectory> = {
  name: 'directory',
  shared: true,
  install: () => (mg) => ({
    list: () => mg.arenas.map((arena) => entryOf(mg, arena)),
    find(id) {
      const arena = mg.getArena(id);
      return arena && entryOf(mg, arena);
    },
    join: (player, id) => mg.join(player, id),
    onChange: () => () => undefined,
  }),
};
