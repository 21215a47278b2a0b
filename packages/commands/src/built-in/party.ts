import { isPlayerName } from '@arenakit/base';
import type { Minigame, Player } from '@arenakit/core';
import { visibility } from '@arenakit/core/internal';
import { listings, parties, type PartyResult } from '@arenakit/matchmaking';
import { literal } from '@arenakit/text';
import { arg } from '../arguments/arg.js';
import { Argument } from '../arguments/argument.js';
import { nameAmong, PLAYERS } from '../arguments/names.js';
import { quote } from '../arguments/reader.js';
import type { PluginCommands } from '../plugin-commands.js';
import { CommandRefusal } from '../refusal.js';

function refuseIfFailed(result: PartyResult): void {
  if (!result.ok) throw new CommandRefusal(`arenakit.party.${result.reason}`);
}

export function addPartyCommands(commands: PluginCommands, mg: Minigame): void {
  const gameParties = mg.use(parties);
  const gameListings = mg.use(listings);
  /**
   * Takes a player on this server or, on a network, the name of one who may be on another server.
   */
  const anyone = new Argument(
    nameAmong<Player | string>({
      ...PLAYERS,
      find: (name, call) =>
        PLAYERS.find(name, call) ?? (gameListings.remote && isPlayerName(name) ? name : undefined),
    }),
  );

  commands.add('party', {
    description: 'arenakit.help.party',
    playerOnly: true,
    run({ player, reply, refuse }) {
      const { leader, members, away } = gameParties.of(player) ?? refuse('arenakit.party.no-party');
      reply('arenakit.party.members', {
        leader: mg.use(visibility).namesFor(player, [leader]),
        names: mg.use(visibility).namesFor(player, [...members, ...away]),
      });
    },
  });

  commands.add('party invite', {
    description: 'arenakit.help.party-invite',
    playerOnly: true,
    args: { player: anyone },
    async run({ player, args: { player: guest }, reply }) {
      // A vanished leader cannot be named. Without a name, a guest accepts the newest invitation.
      const accept = `/${commands.name} party accept`;
      const value = mg.use(visibility).isVanished(player)
        ? accept
        : `${accept} ${quote(player.name)}`;
      if (typeof guest === 'string') {
        const refusal = await gameListings.remote?.invite(player, guest, value);
        return reply(refusal ?? 'arenakit.party.invited', { name: guest });
      }
      refuseIfFailed(gameParties.invite(player, guest));
      const command = literal(value, { click: { action: 'suggest_command', value } });
      const name = mg.use(visibility).namesFor(guest, [player]);
      mg.locale.send(guest, 'arenakit.party.invitation', { name, command });
      reply('arenakit.party.invited', { name: guest.name });
    },
  });

  commands.add('party accept', {
    description: 'arenakit.help.party-accept',
    playerOnly: true,
    args: { player: anyone.optional() },
    async run({ player, args: { player: leader }, refuse }) {
      if (typeof leader === 'object' || !gameListings.remote || gameParties.of(player)) {
        return refuseIfFailed(
          gameParties.accept(player, typeof leader === 'object' ? leader : undefined),
        );
      }
      if (!leader && gameParties.accept(player).ok) return;
      const refusal = await gameListings.remote.accept(player, leader);
      if (refusal) refuse(refusal);
    },
  });

  commands.add('party leave', {
    description: 'arenakit.help.party-leave',
    playerOnly: true,
    run: ({ player }) => refuseIfFailed(gameParties.leave(player)),
  });

  for (const [word, act] of [
    ['kick', 'kick'],
    ['leader', 'promote'],
  ] as const) {
    commands.add(`party ${word}`, {
      description: `arenakit.help.party-${word}`,
      playerOnly: true,
      args: { player: arg.player() },
      run: ({ player, args }) => refuseIfFailed(gameParties[act](player, args.player)),
    });
  }
}
