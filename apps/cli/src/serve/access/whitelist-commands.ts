import { arg } from '@arenakit/commands';
import { WHITELIST_SWITCH } from './access-list.js';
import { playerName } from './accounts.js';
import { removeByName, type AccessCommandContext } from './command-context.js';

/** A client disconnects if one message is too long. */
const NAMES_PER_LINE = 100;

/** Adds `whitelist` with its subcommands. */
export function addWhitelistCommands(context: AccessCommandContext): void {
  const { api, list, accounts, commit } = context;
  const permission = 'whitelist';
  const names = (): string[] => list.list('whitelist').map(({ name }) => name);

  for (const state of ['on', 'off']) {
    api.addTopLevel(`whitelist ${state}`, {
      permission,
      async run(call) {
        if (state === 'on') list.add(WHITELIST_SWITCH, { by: call.sender.name });
        else list.remove(WHITELIST_SWITCH, call.sender.name);
        await commit(call);
        call.reply(`arenakit.access.whitelist-${state}`);
      },
    });
  }

  api.addTopLevel('whitelist add', {
    permission,
    args: { name: playerName },
    async run(call) {
      const { key, name } = accounts.find(call.args.name, list.list('whitelist'));
      list.add(`whitelist/${key}`, { name, by: call.sender.name });
      await commit(call);
      call.reply('arenakit.access.whitelisted', { name });
    },
  });

  api.addTopLevel('whitelist remove', {
    permission,
    args: { name: arg.custom({ parse: (text) => text.slice(0, 40), suggest: names }) },
    async run(call) {
      const { name } = call.args;
      if (!removeByName(context, 'whitelist', name, call)) {
        call.refuse('arenakit.access.not-listed', { name });
      }
      await commit(call);
      call.reply('arenakit.access.unlisted', { name });
    },
  });

  api.addTopLevel('whitelist list', {
    permission,
    run({ reply }) {
      const all = names();
      reply(`arenakit.access.whitelist-${list.get(WHITELIST_SWITCH) ? 'on' : 'off'}`);
      for (let start = 0; start === 0 || start < all.length; start += NAMES_PER_LINE) {
        const line = all.slice(start, start + NAMES_PER_LINE).join(', ');
        reply('arenakit.access.whitelist', { number: all.length, names: line });
      }
    },
  });
}
