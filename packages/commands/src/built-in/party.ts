import type { Minigame, Player } from '@arenakit/core';
import { listings, parties, type PartyResult } from '@arenakit/matchmaking';
import { literal } from '@arenakit/text';
import { arg } from '../arguments/arg.js';
import { Argument } from '../arguments/argument.js';
import { nameAmong, PLAYERS } from '../arguments/names.js';
import type { PluginCommands } from '../plugin-commands.js';
import { CommandRefusal } from '../refusal.js';

function refuseIfFailed(result: PartyResult): void {
  if (!result.ok) throw new CommandRefusal(`arenakit.party.${result.reason}`);
}

export function addPartyCommands(commands: PluginCommands, mg: Minigame): void {
  const all = mg.use(parties);
  const here = mg.use(listings);
  /** Someone here, or on a network the name of someone who may be on another server. */
  const anyone = new Argument(
    nameAmong<Player | string>({
      ...PLAYERS,
      find: (name, call) =>
        PLAYERS.find(name, call) ?? (here.remote && /^\w{1,16}$/.exec(name)?.[0]),
    }),
  );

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
    args: { player: anyone },
    async run({ player, args: { player: guest }, reply }) {
      const value = `/${commands.name} party accept ${player.name}`;
      if (typeof guest === 'string') {
        const refusal = await here.remote?.invite(player, guest, value);
        return reply(refusal ?? 'arenakit.party.invited', { name: guest });
      }
      refuseIfFailed(all.invite(player, guest));
      const command = literal(value, { click: { action: 'suggest_command', value } });
      mg.locale.send(guest, 'arenakit.party.invitation', { name: player.name, command });
      reply('arenakit.party.invited', { name: guest.name });
    },
  });

  commands.add('party accept', {
    description: 'arenakit.help.party-accept',
    playerOnly: true,
    args: { player: anyone.optional() },
    async run({ player, args: { player: leader }, refuse }) {
      if (typeof leader === 'object' || !here.remote || all.of(player)) {
        return refuseIfFailed(all.accept(player, typeof leader === 'object' ? leader : undefined));
      }
      if (!leader && all.accept(player).ok) return;
      const refusal = await here.remote.accept(player, leader);
      if (refusal) refuse(refusal);
    },
  });

  commands.add('party leave', {
    description: 'arenakit.help.party-leave',
    playerOnly: true,
    run: ({ player }) => refuseIfFailed(all.leave(player)),
  });

  for (const [word, act] of [
    ['kick', 'kick'],
    ['leader', 'promote'],
  ] as const) {
    commands.add(`party ${word}`, {
      description: `arenakit.help.party-${word}`,
      playerOnly: true,
      args: { player: arg.player() },
      run: ({ player, args }) => refuseIfFailed(all[act](player, args.player)),
    });
  }
}
