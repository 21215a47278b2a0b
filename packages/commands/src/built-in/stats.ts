import type { FeatureContext, Minigame } from '@arenakit/core';
import { records } from '@arenakit/match';
import { arg } from '../arguments/arg.js';
import { PLAYERS } from '../arguments/names.js';
import type { PluginCommands } from '../plugin-commands.js';
import { usageRefusal } from '../refusal.js';

export function addStatsCommand(
  commands: PluginCommands,
  mg: Minigame,
  { host }: FeatureContext,
): void {
  const playerRecords = mg.use(records);
  const knownPlayer = arg.custom({
    parse: (text, { refuse }) =>
      host.findPlayer(text) ?? refuse('arenakit.stats.none', { name: text }),
    suggest: PLAYERS.all,
  });

  commands.add('stats', {
    description: 'arenakit.help.stats',
    args: { player: knownPlayer.optional() },
    async run({ args, player, sender, reply }) {
      const subject = args.player ?? player;
      if (!subject) throw usageRefusal('arenakit.command.missing', { name: 'player' });
      for (const line of await playerRecords.report(subject, sender.locale)) reply(...line);
    },
  });
}
