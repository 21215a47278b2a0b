import type { FeatureContext, KnownPlayer, Minigame } from '@arenakit/core';
import type { Balance } from '@arenakit/match';
import { balanceList, LARGEST_AMOUNT } from '@arenakit/match/internal';
import { textOf } from '@arenakit/ui/internal';
import { arg } from '../arguments/arg.js';
import { PLAYERS } from '../arguments/names.js';
import type { Call } from '../call.js';
import type { PluginCommands } from '../plugin-commands.js';
import { shortenInput, unknownName, usageRefusal } from '../refusal.js';

/** Each of these resolves with false if it changed nothing. */
const CHANGES: Record<string, (of: Balance, player: KnownPlayer, by: number) => Promise<unknown>> =
  {
    give: (balance, player, amount) => balance.deposit(player, amount),
    take: (balance, player, amount) => balance.withdraw(player, amount),
    set: (balance, player, amount) => balance.set(player, amount),
  };

async function report(call: Call, balance: Balance, player: KnownPlayer): Promise<void> {
  call.reply('arenakit.balance.amount', {
    name: player.name,
    balance: textOf(balance.name, call.sender.locale),
    amount: await balance.fetch(player),
  });
}

function add(commands: PluginCommands, all: readonly Balance[], { host }: FeatureContext): void {
  const knownPlayer = arg.custom({
    parse: (text, { refuse }) =>
      host.findPlayer(text) ??
      refuse('arenakit.balance.unknown-player', { text: shortenInput(text) }),
    suggest: PLAYERS.all,
  });
  const ids = (): string[] => all.map(({ id }) => id);
  const knownBalance = arg.custom({
    parse(text) {
      const found = all.find(({ id }) => id === text.toLowerCase());
      if (found) return found;
      throw unknownName('arenakit.command.not-choice', text, ids());
    },
    suggest: ids,
  });

  commands.add('balance', {
    description: 'arenakit.help.balance',
    args: { player: knownPlayer.optional() },
    async run(call) {
      const subject = call.args.player ?? call.player;
      if (!subject) throw usageRefusal('arenakit.command.missing', { name: 'player' });
      for (const balance of all) await report(call, balance, subject);
    },
  });
  for (const [verb, change] of Object.entries(CHANGES)) {
    commands.add(`balance ${verb}`, {
      description: `arenakit.help.balance-${verb}`,
      permission: 'balance',
      args: {
        player: knownPlayer,
        amount: arg.integer({ min: 0, max: LARGEST_AMOUNT }),
        balance: knownBalance.optional(),
      },
      async run(call) {
        const { player, amount } = call.args;
        const balance = (call.args.balance ?? all[0]) as Balance;
        const changed = (await change(balance, player, amount)) !== false;
        if (!changed) call.reply('arenakit.balance.too-low', { name: player.name });
        await report(call, balance, player);
      },
    });
  }
}

/** Adds the `balance` subcommands when the plugin defines a balance, unless it has its own. */
export function addBalanceCommands(
  commands: PluginCommands,
  mg: Minigame,
  engine: FeatureContext,
): void {
  const list = mg.use(balanceList);
  list.onFirst(() => {
    if (!commands.has('balance')) add(commands, list.all, engine);
  });
}
