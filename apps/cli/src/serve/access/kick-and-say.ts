import { arg, type PluginCommands } from '@arenakit/commands';
import type { Host, Minigame, Player } from '@arenakit/core';
import { defineNetworkEvent, network } from '@arenakit/network';
import * as z from 'zod/mini';
import { playerName } from './accounts.js';
import { onlinePlayer, typedText } from './command-context.js';

const fields = z.object({ name: z.string(), text: z.string() });
const KICK = defineNetworkEvent('arenakit:kick', fields);
const SAY = defineNetworkEvent('arenakit:say', fields);

/** Adds `kick` and `say`, which reach every server of a network. */
export function addKickAndSay(mg: Minigame, api: PluginCommands, host: Host): void {
  const servers = mg.use(network);

  function kick(player: Player, reason: string): void {
    mg.kick(
      player,
      reason || mg.locale.format('arenakit.access.you-were-kicked', {}, player.locale),
    );
  }

  api.addTopLevel('kick', {
    permission: 'kick',
    args: { name: playerName, reason: arg.rest().default('') },
    run(call) {
      const { name } = call.args;
      const text = typedText(call.args.reason, call);
      const player = onlinePlayer(call, name);
      if (player) {
        kick(player, text);
        call.reply('arenakit.access.kicked', { name: player.name });
      } else if (servers.servers.length > 1) {
        servers.publish(KICK, { name, text });
        call.reply('arenakit.access.kick-sent', { name });
      } else {
        call.refuse('arenakit.command.no-player', { text: name });
      }
    },
  });
  servers.on(KICK, ({ name, text }, from) => {
    const player = from.server === servers.name ? undefined : host.getPlayer(name);
    if (player) kick(player, text);
  });

  api.addTopLevel('say', {
    permission: 'say',
    args: { message: arg.rest() },
    run(call) {
      servers.publish(SAY, { name: call.sender.name, text: typedText(call.args.message, call) });
    },
  });
  servers.on(SAY, ({ name, text }) => {
    mg.log.info(`${name} says: ${text}`);
    mg.locale.send(host.players, 'arenakit.access.said', { name, text });
  });
}
