import { messageOf } from '@arenakit/base';
import {
  AIR,
  directory,
  type Cancellable,
  type Click,
  type Events,
  type Minigame,
  type Player,
} from '@arenakit/core';
import { queue } from '@arenakit/matchmaking';
import type { Lobby } from './lobby.js';
import type { JoinNpcManager } from './npc-manager.js';

/**
 * Handles a click on one of the plugin's signs. The player joins its round, or removes the sign.
 */
export async function onClick(
  mg: Minigame,
  lobby: Lobby,
  player: Player,
  click: Click & Cancellable,
): Promise<void> {
  const sign = click.position && lobby.getSign({ ...click.position, world: player.location.world });
  if (!sign || click.cancelled) return;
  click.cancel();

  if (click.button === 'left' && click.sneaking && player.hasPermission(`${mg.id}.lobby.destroy`)) {
    lobby.removeSign(sign.location);
    mg.world(sign.location.world).setBlock(sign.location, AIR);
    return mg.locale.send(player, 'arenakit.sign.removed');
  }
  const entry = mg.use(directory).find(sign.arena);
  if (!entry) return mg.locale.send(player, 'arenakit.sign.dormant', { arena: sign.arena });
  try {
    const round = entry.remote
      ? undefined
      : (mg.getRound(entry.round) ?? mg.createRound(entry.round));
    const result = await mg.use(directory).join(player, sign.arena);
    round?.emit('lobby:clicked', { round, player, sign, result });
  } catch (error) {
    mg.log.error(`${player.name} could not join through a sign: ${messageOf(error)}`);
    mg.locale.send(player, 'arenakit.join.unavailable');
  }
}

/** Handles a click on a mob in the lobby. If it is a join NPC, the player joins, or removes it. */
export async function onNpcClick(
  mg: Minigame,
  npcs: JoinNpcManager,
  { player, entity, button, sneaking }: Events['lobby:interacted'],
): Promise<void> {
  const npc = npcs.shownBy(entity);
  if (!npc) return;
  if (button === 'left' && sneaking && player.hasPermission(`${mg.id}.lobby.destroy`)) {
    npcs.remove(npc);
    return mg.locale.send(player, 'arenakit.npc.removed');
  }
  try {
    if (npc.arena === undefined) await mg.use(queue).join(player);
    else await mg.use(directory).join(player, npc.arena);
  } catch (error) {
    mg.log.error(`${player.name} could not join through an NPC: ${messageOf(error)}`);
    mg.locale.send(player, 'arenakit.join.unavailable');
  }
}
