import type { Arena, FeatureContext, Minigame, Player } from '@arenakit/core';
import { arenaKey } from '@arenakit/core/internal';
import { arg } from '../arguments/arg.js';
import type { PluginCommands } from '../plugin-commands.js';

const SECONDS_BETWEEN_CHECKS = 0.5;
/** A visitor who is this many blocks below the bounds has fallen off the map. */
const DEEPEST_FALL = 8;

/** Takes a player to an arena. Returns false if they are in a round, or cannot be moved. */
export type Visit = (player: Player, arena: Arena) => boolean;

/** Adds `arena visit`. A template has a world of its own, and an admin has no other way into it. */
export function addVisitCommand(
  commands: PluginCommands,
  mg: Minigame,
  engine: FeatureContext,
): Visit {
  const stopWatching = new Map<string, () => void>();
  const isFree = (player: Player): boolean =>
    player.online && !engine.memberOf(player) && !engine.isJoining(player);

  /** A visitor must not die in a temporary world, because their items could be lost with it. */
  function keepSafe(player: Player, { id, world }: Arena): void {
    stopWatching.get(player.id)?.();
    const isVisiting = (): boolean => isFree(player) && player.location.world === world;
    const stopProtecting = engine.extensions.interceptors.register({
      mayDamage: (victim) => victim.id !== player.id || !isVisiting(),
    });
    const stopRepeating = mg.repeat(SECONDS_BETWEEN_CHECKS, () => {
      const { bounds, spawns: [spawn] = [] } = mg.getArena(id) ?? {};
      if (!isVisiting() || !bounds || !spawn) return stop();
      if (player.location.y < bounds.min.y - DEEPEST_FALL) player.teleport(spawn);
    });
    const stop = mg.onClose(() => {
      stopRepeating();
      stopProtecting();
      stopWatching.delete(player.id);
    });
    stopWatching.set(player.id, stop);
  }

  const visit: Visit = (player, arena) => {
    const [spawn] = arena.spawns;
    if (!spawn || !isFree(player) || !engine.host.getWorld(arena.world)) return false;
    if (!player.teleport(spawn)) return false;
    if (arena.world === arenaKey(mg.id, arena.id)) keepSafe(player, arena);
    return true;
  };

  commands.add('arena visit', {
    description: 'arenakit.help.visit',
    permission: 'arena.visit',
    playerOnly: true,
    args: { arena: arg.arena().optional() },
    run({ player, args: { arena }, reply, refuse }) {
      if (!isFree(player)) refuse('arenakit.visit.in-round');
      const moved = arena ? visit(player, arena) : player.teleport(engine.host.spawn);
      if (!moved) refuse('arenakit.visit.failed');
      const command = `/${commands.name} arena visit`;
      if (arena) reply('arenakit.visit.arrived', { arena: arena.displayName, command });
    },
  });
  return visit;
}
