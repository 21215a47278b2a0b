import { arg, type Argument, type Call, type PluginCommands } from '@arenakit/commands';
import {
  boundsBetween,
  InvalidArgumentError,
  readBlock,
  readItem,
  type Player,
} from '@arenakit/core';
import { GAME_MODES, volumeOf } from '@arenakit/core/internal';

const MAX_FILL_BLOCKS = 32_768;
const MAX_ITEMS = 36 * 64;

/** Refuses the command if an id is misspelled, or does not exist in this version of Minecraft. */
function refuseBadId<T>(text: string, { refuse }: Call, attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    return refuse('arenakit.server.bad-id', { text });
  }
}

function idArgument<T>(read: (text: string) => T): Argument<T> {
  return arg.custom({ parse: (text, call) => refuseBadId(text, call, () => read(text)) });
}

function playerOrSender(named: Player | undefined, { player, refuse }: Call): Player {
  return named ?? player ?? refuse('arenakit.command.missing', { name: 'player' });
}

/** Adds the commands that an owner needs to build a map. They are typed like Minecraft's own. */
export function addBuildingCommands(commands: PluginCommands): void {
  const player = arg.player().optional();

  commands.addTopLevel('gamemode', {
    permission: 'gamemode',
    args: { mode: arg.choice(GAME_MODES), player },
    run(call) {
      const target = playerOrSender(call.args.player, call);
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
      const target = playerOrSender(to ? named : undefined, call);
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
      item: idArgument(readItem),
      count: arg.integer({ min: 1, max: MAX_ITEMS }).default(1),
    },
    run(call) {
      const { item, count } = call.args;
      const target = playerOrSender(call.args.player, call);
      const number = count - refuseBadId(item.type, call, () => target.give({ ...item, count }));
      call.reply('arenakit.server.given', { name: target.name, number, item: item.type });
    },
  });

  commands.addTopLevel('fill', {
    permission: 'fill',
    playerOnly: true,
    args: { from: arg.position(), to: arg.position(), block: idArgument(readBlock) },
    run({ mg, player, args: { from, to, block }, reply, refuse }) {
      const number = volumeOf(boundsBetween(from, to));
      if (number > MAX_FILL_BLOCKS) {
        refuse('arenakit.command.too-large', { text: number, max: MAX_FILL_BLOCKS });
      }
      mg.world(player.location.world).fill(from, to, block);
      reply('arenakit.server.filled', { number });
    },
  });
}
