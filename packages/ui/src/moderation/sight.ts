import type { CommandSender, Feature, Player } from '@arenakit/core';

export const SEE_VANISHED = 'arenakit.vanish.see';

/** Whom commands may name to whom. Unlike visibility in the world, spectating does not affect it. */
export interface Sight {
  /** `moderation` replaces it. */
  isVanished: (player: Player) => boolean;
  readonly sees: (viewer: CommandSender, player: Player) => boolean;
}

/** Lets `commands` leave out vanished players without importing `moderation`. */
export const sight: Feature<Sight> = {
  name: 'sight',
  shared: true,
  install() {
    const shared: Sight = {
      isVanished: () => false,
      sees: (viewer, player) =>
        !shared.isVanished(player) || viewer === player || viewer.hasPermission(SEE_VANISHED),
    };
    return () => shared;
  },
};
