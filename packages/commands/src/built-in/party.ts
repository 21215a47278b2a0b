import type { Minigame } from '@arenakit/core';
import { parties, type PartyResult } from '@arenakit/match';
import { literal } from '@arenakit/text';
import { arg } from '../arguments/arg.js';
import type { PluginCommands } from '../plugin-commands.js';
import { Refusal } from '../refusal.js';

function insist(result: PartyResult): void {
  if (!result.ok) throw new Refusal(`arenakit.party.${result.reason}`);
}

export function addPartyCommands(commands: PluginCommands, mg: Minigame): void {
  const all = mg.use(parties);

  commands.add('party', {
    description: 'arenakit.help.party',
    playerOnly: true,
    run({ player, reply, refuse }) {
      const { leader, members } = all.of(player) ?? refuse('arenakit.party.no-party');
      const names = members.map(({ name }) => name).join(', ');
      reply('arenakit.party.members', { leader: leader.name, names });
    },
  });

  commands.add('party invite', {
    description: 'arenakit.help.party-invite',
    playerOnly: true,
    args: { player: arg.player() },
    run({ player, args: { player: guest }, reply }) {
      insist(all.invite(player, guest));
      const value = `/${commands.name} party accept ${player.name}`;
      const command = literal(value, { click: { action: 'suggest_command', value } });
      mg.locale.send(guest, 'arenakit.party.invitation', { name: player.name, command });
      reply('arenakit.party.invited', { name: guest.name });
    },
  });

  commands.add('party accept', {
    description: 'arenakit.help.party-accept',
    playerOnly: true,
    args: { player: arg.player().optional() },
    run: ({ player, args }) => insist(all.accept(player, args.player)),
  });

  commands.add('party leave', {
    description: 'arenakit.help.party-leave',
    playerOnly: true,
    run: ({ player }) => insist(all.leave(player)),
  });

  for (const [word, act] of [
    ['kick', 'kick'],
    ['leader', 'promote'],
  ] as const) {
    commands.add(`party ${word}`, {
      description: `arenakit.help.party-${word}`,
      playerOnly: true,
      args: { player: arg.player() },
      run: ({ player, args }) => insist(all[act](player, args.player)),
    });
  }
}
