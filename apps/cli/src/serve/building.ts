import { arg, type Argument, type Call, type PluginCommands } from '@arenakit/commands';
import { InvalidArgumentError, readBlock, readItem, type Player } from '@arenakit/core';
import { boundsBetween, GAME_MODES, volumeOf } from '@arenakit/core/internal';

const LARGEST_FILL = 32_768;
const MOST_ITEMS = 36 * 64;

/** An id that is misspelled, or that this Minecraft does not have, is the sender's mistake. */
function refusingBadId<T>(text: string, { refuse }: Call, attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    return refuse('arenakit.server.bad-id', { text });
  }
}

function spelledAs<T>(read: (text: string) => T): Argument<T> {
  return arg.custom({ parse: (text, call) => refusingBadId(text, call, () => read(text)) });
}

function orSender(named: Player | undefined, { player, refuse }: Call): Player {
  return named ?? player ?? refuse('arenakit.command.missing', { name: 'player' });
}

/** What an owner needs to build a map in the game, spelled as Minecraft's own commands are. */
export function addBuildingCommands(commands: PluginCommands): void {
  const player = arg.player().optional();

  commands.addTopLevel('gamemode', {
    permission: 'gamemode',
    args: { mode: arg.choice(GAME_MODES), player },
    run(call) {
      const target = orSender(call.args.player, call);
      target.setGameMode(call.args.mode);
      call.reply('arenakit.server.game-mode', { name: target.name, mode: call.args.mode });
    },
  });

  commands.addTopLevel('tp', {
    permission: 'tp',
    args: { player, position: arg.position().optional(), destination: player },
    run(call) {
      const { player: named, position, destination } = call.args;
      const to = position ?? destination?.location;
      const target = orSender(to ? named : undefined, call);
      const spot = to ?? named?.location ?? call.refuse('arenakit.command.missing', { name: 'x' });
      const moved = target.teleport({ ...target.location, ...spot });
      call.reply(`arenakit.server.${moved ? 'teleported' : 'not-teleported'}`, {
        name: target.name,
      });
    },
  });

  commands.addTopLevel('give', {
    permission: 'give',
    args: {
      player,
      item: spelledAs(readItem),
      count: arg.integer({ min: 1, max: MOST_ITEMS }).default(1),
    },
    run(call) {
      const { item, count } = call.args;
      const target = orSender(call.args.player, call);
      const number = count - refusingBadId(item.type, call, () => target.give({ ...item, count }));
      call.reply('arenakit.server.given', { name: target.name, number, item: item.type });
    },
  });

  commands.addTopLevel('fill', {
    permission: 'fill',
    playerOnly: true,
    args: { from: arg.position(), to: arg.position(), block: spelledAs(readBlock) },
    run({ mg, player, args: { from, to, block }, reply, refuse }) {
      const number = volumeOf(boundsBetween(from, to));
      if (number > LARGEST_FILL) {
        refuse('arenakit.command.too-large', { text: number, max: LARGEST_FILL });
      }
      mg.world(player.location.world).fill(from, to, block);
      reply('arenakit.server.filled', { number });
    },
  });
}
