import type { Arena } from '../contracts/arena.js';
import { Stage } from '../contracts/stage.js';
import type { RoundDirectory, RoundEntry } from '../plugin-api/directory.js';
import type { Feature } from '../plugin-api/feature.js';
import type { Minigame } from '../plugin-api/minigame.js';

/**
 * The events that can change a round's entry in the directory. The round's timer also changes the
 * entry.
 */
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

/** The events that can change which arenas the directory lists, or their names. */
export const ARENA_CHANGES = ['arena:created', 'arena:updated', 'arena:deleted'] as const;

export function entryOf(mg: Minigame, arena: Arena): RoundEntry {
  const round = mg.getRound(arena);
  const config = mg.getArenaConfig(arena);
  const shown = round?.players.filter((player) => round.hasSeat(player) && !player.vanished) ?? [];
  return {
    id: arena.id,
    round: arena.id,
    name: arena.displayName,
    phase: round?.phase ?? Stage.WAITING,
    players: shown.length,
    limit: config.get('maxPlayers'),
    listed: config.get('spectatorsOnSigns') ? shown : shown.filter(({ spectating }) => !spectating),
    time: round?.time ?? 0,
    remainingTime: round?.remainingTime,
  };
}

/**
 * Lists, finds and joins the rounds of a plugin. It knows this server's arenas, and asks the
 * features that have registered at `mg.extensions.directory` and `mg.extensions.joining`.
 *
 * @example
 * ```ts
 * import { directory } from 'arenakit/core';
 *
 * const [first] = mg.use(directory).list();
 * if (first) await mg.use(directory).join(visitor, first.id);
 * ```
 */
export const directory: Feature<RoundDirectory> = {
  name: 'directory',
  shared: true,
  install: (engine) => (mg) => {
    mg.onClose(
      engine.visibility.onVanishing(({ id }) => {
        const member = mg.getMGPlayer(id);
        if (member) mg.extensions.directory.changed(member.round.id);
      }),
    );
    return {
      list: () => mg.extensions.listEntries(mg.arenas.map((arena) => entryOf(mg, arena))),
      find(id, size = 1) {
        const found = mg.extensions.findEntry(id, size);
        if (found) return found;
        const arena = mg.getArena(id);
        return arena && entryOf(mg, arena);
      },
      join: (player, id) => mg.extensions.joinEntry(player, id) ?? mg.join(player, id),
      onChange: (listener) => mg.extensions.onDirectoryChange(listener),
    };
  },
};
