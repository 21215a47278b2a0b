import type { Minigame } from '@arenakit/core';
import { commandOffers } from '@arenakit/match/internal';
import { arg } from '../arguments/arg.js';
import type { PluginCommands } from '../plugin-commands.js';

/** Adds the subcommands that teams, kits and other features offer, if the plugin uses them. */
export function acceptOffers(commands: PluginCommands, mg: Minigame): void {
  mg.use(commandOffers).accept((offer) => {
    const { name, choices, permission, playerOnly, replaceable } = offer;
    return commands[replaceable ? 'addReplaceable' : 'add'](name, {
      description: `arenakit.help.${name.replaceAll(' ', '-')}`,
      permission,
      playerOnly,
      args: choices && { name: arg.choice(choices).optional() },
      run: (call) => offer.run({ ...call, choice: call.args.name }),
    });
  });
}
