import { ExtensionList } from '@arenakit/base';
import type { Cancel, CommandSender, Feature, Player } from '@arenakit/core';

export const SEE_VANISHED = 'arenakit.vanish.see';

type VanishCheck = (player: Player) => boolean;

/**
 * Decides which players a command may name to its sender. Unlike visibility in the world, this does
 * not depend on spectating.
 */
export interface CommandVisibility {
  /** Adds a function that returns true for a vanished player. */
  register(isVanished: VanishCheck): Cancel;
  sees(viewer: CommandSender, player: Player): boolean;
}

/** Lets `commands` leave out vanished players without importing `moderation`. */
export const commandVisibility: Feature<CommandVisibility> = {
  name: 'command-visibility',
  shared: true,
  install() {
    const checks = new ExtensionList<VanishCheck>();
    const isVanished = (player: Player): boolean =>
      checks.firstAnswer((check) => check(player) || undefined) ?? false;
    const api: CommandVisibility = {
      register: (check) => checks.register(check),
      sees: (viewer, player) =>
        !isVanished(player) || viewer === player || viewer.hasPermission(SEE_VANISHED),
    };
    return () => api;
  },
};
