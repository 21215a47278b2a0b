import { messageOf } from '@arenakit/base';
import {
  AIR,
  directory,
  type Cancellable,
  type Click,
  type Minigame,
  type Player,
} from '@arenakit/core';
import type { Lobby } from './lobby.js';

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
