import { Stage, type Arena, type Minigame, type Player } from '@arenakit/core';
import { queue } from '@arenakit/matchmaking';
import { literal } from '@arenakit/text';
import { item, menus, messagesOf, type MenuBuilder } from '@arenakit/ui';
import { arg } from '../arguments/arg.js';
import type { PluginCommands } from '../plugin-commands.js';
import { listMenu } from './arena-menu.js';

export function addVoteCommand(commands: PluginCommands, mg: Minigame): void {
  const t = messagesOf(mg);
  const gameQueue = mg.use(queue);

  function vote(player: Player, { id, displayName }: Arena): void {
    if (!mg.getArena(id)) return mg.locale.send(player, 'arenakit.join.unavailable');
    gameQueue.vote(player, id);
    const round = mg.getMGPlayer(player)?.round;
    const beforePlay = round?.phase === Stage.WAITING || round?.phase === Stage.PREPARING;
    const values = { name: player.name, arena: displayName };
    if (beforePlay) round.broadcast('arenakit.vote.cast', values);
    else mg.locale.send(player, 'arenakit.vote.cast', values);
  }

  function voteMenu(player: Player, arenas: readonly Arena[]): MenuBuilder {
    const round = mg.getMGPlayer(player)?.round;
    const votes = round && gameQueue.votesIn(round);
    return listMenu(t('arenakit.vote.title'), arenas.length)
      .pages(arenas, (arena) => ({
        item: item('map')
          .name(literal(arena.displayName, { color: 'gold' }))
          .lore(...(votes ? [t('arenakit.vote.count', { number: votes.get(arena.id) ?? 0 })] : []))
          .lore(t('arenakit.menu.choose')),
        onClick({ menu }) {
          menu.close();
          vote(player, arena);
        },
      }))
      .refreshEvery(1);
  }

  commands.add('vote', {
    description: 'arenakit.help.vote',
    playerOnly: true,
    args: { arena: arg.arena().optional() },
    run({ player, args: { arena }, refuse }) {
      if (arena) return vote(player, arena);
      const { arenas } = mg;
      if (arenas.length === 0) refuse('arenakit.round.no-arenas');
      mg.use(menus).open(player, () => voteMenu(player, arenas));
    },
  });
}
