import { isPlayerName } from '@arenakit/base';
import { arg, type Call } from '@arenakit/commands';
import { HeadlessPlayer } from '@arenakit/headless';
import { addressGroup } from '@arenakit/java/internal';
import { isIP } from 'node:net';
import type { AccessEntry, AccessList } from './access-list.js';
import {
  onlinePlayer,
  removeByName,
  typedText,
  type AccessCommandContext,
} from './command-context.js';
import { duration, formatTime } from './duration.js';

const BANS_PER_PAGE = 20;

interface BanTerms {
  readonly time: number | undefined;
  readonly reason: string | undefined;
}

/** `banlist` shows an IPv6 address with `/64` at its end. */
function addressIn(text: string): string | undefined {
  const address = text.replace(/::\/64$/, '::');
  return isIP(address) === 0 ? undefined : address;
}

function parseTarget(text: string, { refuse }: Call): string {
  return addressIn(text) || isPlayerName(text) ? text : refuse('arenakit.server.bad-name');
}

const allBans = (list: AccessList): (AccessEntry & { name: string })[] => [
  ...list.list('ban'),
  ...list.list('address-ban'),
];

function describe({ reply }: Call, { name, until, reason, by }: Partial<AccessEntry>): void {
  const note = reason ? `(${by}: ${reason})` : `(${by})`;
  if (until === undefined) reply('arenakit.access.banned', { name: String(name), note });
  else
    reply('arenakit.access.banned-until', { name: String(name), note, until: formatTime(until) });
}

/** Adds `ban`, `ban-ip`, `pardon` and `banlist`. */
export function addBanCommands(context: AccessCommandContext): void {
  const { api, host, list, accounts, commit } = context;
  const args = {
    player: arg.custom({
      parse: parseTarget,
      suggest: ({ online }) => online().map(({ name }) => name),
    }),
    time: duration.optional(),
    reason: arg.rest().optional(),
  };

  async function ban(call: Call, key: string, name: string, terms: BanTerms): Promise<void> {
    const { time, reason = '' } = terms;
    // Otherwise `ban Pest 7 days` would ban for ever, with the reason "7 days".
    const number = time === undefined ? /^-?\d\S*/.exec(reason)?.[0] : undefined;
    if (number) call.refuse('arenakit.access.bad-duration', { text: number.slice(0, 40) });
    const entry = {
      name,
      reason: typedText(reason, call) || undefined,
      until: time && host.now() + time,
      by: call.sender.name,
    };
    list.add(key, entry);
    await commit(call);
    describe(call, entry);
  }

  function banAddress(call: Call, address: string | undefined, terms: BanTerms): Promise<void> {
    const group = addressGroup(address) ?? call.refuse('arenakit.access.no-address');
    return ban(call, `address-ban/${group}`, group, terms);
  }

  api.addTopLevel('ban', {
    permission: 'ban',
    args,
    run(call) {
      const address = addressIn(call.args.player);
      // In offline mode, a player can have a name such as 1.2.3.4.
      if (address && !host.getPlayer(call.args.player)) return banAddress(call, address, call.args);
      const { key, name } = accounts.find(call.args.player, list.list('ban'));
      return ban(call, `ban/${key}`, name, call.args);
    },
  });

  api.addTopLevel('ban-ip', {
    permission: 'ban',
    args,
    run(call) {
      const text = call.args.player;
      if (addressIn(text)) return banAddress(call, addressIn(text), call.args);
      const player =
        onlinePlayer(call, text) ?? call.refuse('arenakit.command.no-player', { text });
      return banAddress(
        call,
        player instanceof HeadlessPlayer ? player.address : undefined,
        call.args,
      );
    },
  });

  api.addTopLevel('pardon', {
    permission: 'ban',
    args: {
      player: arg.custom({
        parse: parseTarget,
        suggest: () => allBans(list).map(({ name }) => name),
      }),
    },
    async run(call) {
      const name = call.args.player;
      const key = `address-ban/${addressGroup(addressIn(name))}`;
      if (list.get(key)) list.remove(key, call.sender.name);
      else if (!removeByName(context, 'ban', name, call)) {
        call.refuse('arenakit.access.not-banned', { name });
      }
      await commit(call);
      call.reply('arenakit.access.pardoned', { name });
    },
  });

  api.addTopLevel('banlist', {
    permission: 'ban',
    args: { page: arg.integer({ min: 1 }).default(1) },
    run(call) {
      const bans = allBans(list);
      const pages = Math.ceil(bans.length / BANS_PER_PAGE) || 1;
      const page = Math.min(call.args.page, pages);
      call.reply('arenakit.access.bans', { number: bans.length, page, pages });
      const start = (page - 1) * BANS_PER_PAGE;
      for (const entry of bans.slice(start, start + BANS_PER_PAGE)) describe(call, entry);
    },
  });
}
