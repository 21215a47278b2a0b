import type { JoinRefusal } from '@arenakit/core';

/**
 * Why the queue refused a player. Each reason has a message under `arenakit.join`.
 * - `too-large`: no arena has enough seats for the whole party.
 * - `no-arenas`: the game has no arena.
 * - `draining`: the server is leaving its network, and takes no new rounds.
 * - `unreachable`: the round is on another server, which does not answer.
 * - `no-network`: Redis does not answer.
 */
export type QueueRefusal =
  JoinRefusal | 'too-large' | 'no-arenas' | 'draining' | 'unreachable' | 'no-network';

/** Says whether a group of players got their seats. */
export type SeatingResult =
  { readonly ok: true } | { readonly ok: false; readonly reason: QueueRefusal };
