import {
  UnsupportedError,
  type Events,
  type Location,
  type Minigame,
  type Player,
} from '@arenakit/core';
import { parties } from '../parties/parties.js';

function signAt(mg: Minigame, location: Location): { readonly arena: string } | undefined {
  try {
    // Typed here, since this package knows the lobby only through core.
    const lobby: { getSign(at: Location): { readonly arena: string } | undefined } = mg.lobby;
    return lobby.getSign(location);
  } catch (error) {
    if (error instanceof UnsupportedError) return undefined;
    throw error;
  }
}

/** The lobby would let in only the one who clicked, so a party's clicks are taken just before it. */
export function takePartiesClicks(
  mg: Minigame,
  join: (player: Player, arena: string) => unknown,
): void {
  function onClick(click: Events['server:interact']): unknown {
    const { player, position, button, sneaking } = click;
    if (click.cancelled || !position || !mg.use(parties).of(player)) return undefined;
    const sign = signAt(mg, { ...position, world: player.location.world });
    const removes = button === 'left' && sneaking && player.hasPermission(`${mg.id}.lobby.destroy`);
    if (!sign || removes || !mg.getArena(sign.arena)) return undefined;
    click.cancel();
    return join(player, sign.arena);
  }
  mg.on('server:interact', onClick, -Number.MAX_VALUE);
}
