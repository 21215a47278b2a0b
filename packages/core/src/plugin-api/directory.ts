import type { Cancel } from '@arenakit/base';
import type { Player } from '../contracts/host/player.js';
import type { Stage } from '../contracts/stage.js';
import type { MGPlayer } from './mg-player.js';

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
  /** Joins through the plugin's `JoinHandler`s, or else with `mg.join`. Tells the player of a refusal. */
  join: (player: Player, id: string) => Promise<EntryResult>;
  /** Hears what no event of this server's announces. `timer` follows a `find` of a running round. */
  onChange(listener: (id: string, cause: 'change' | 'timer') => void): Cancel;
}
