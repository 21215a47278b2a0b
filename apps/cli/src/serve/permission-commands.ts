import { arg, commands, type Call } from '@arenakit/commands';
import type { Minigame } from '@arenakit/core';
import { playerName, withName, type AccountFinder } from './access/accounts.js';
import { permissions } from './permissions.js';

export const OFFLINE_WARNING =
  "Online mode is off, so whoever can connect may take any name, even an op's. If others can " +
  'reach this server, for example through a tunnel, start it with --online-mode.';

/** Adds `op`, `deop`, `grant` and `revoke`. */
export function addPermissionCommands(mg: Minigame, accounts: AccountFinder): void {
  const api = mg.use(commands);
  const granted = mg.use(permissions);

  async function change(
    call: Call,
    verb: 'grant' | 'revoke',
    name: string,
    node: string,
  ): Promise<void> {
    const account = accounts.find(name, granted.accounts);
    const hadOp = granted.hasOp;
    const action = verb === 'grant' ? `granted ${node} to` : `revoked ${node} from`;
    mg.log.info(`${call.sender.name} ${action} ${name}.`);
    await granted[verb](account, node);
    if (granted.hasOp && !hadOp && !accounts.namesAreChecked) mg.log.warn(OFFLINE_WARNING);
    const nodes = granted.of(account).join(', ');
    call.reply(`arenakit.server.${nodes ? 'permissions' : 'no-permissions'}`, { name, nodes });
  }

  const verbs = { grant: 'op', revoke: 'deop' } as const;
  for (const verb of ['grant', 'revoke'] as const) {
    api.addTopLevel(verbs[verb], {
      permission: 'op',
      args: { name: playerName },
      run: (call) => change(call, verb, call.args.name, '*'),
    });
    api.addTopLevel(verb, {
      permission: 'op',
      // The node is the rest of the line, because it begins with a plugin's name, which may have
      // spaces.
      args: { name: playerName, node: arg.rest() },
      run: (call) => change(call, verb, call.args.name, call.args.node),
    });
  }
}

/**
 * Makes the players in the setting `op` ops. A name stays with the op who first had it, so a
 * stranger who takes that name later gains nothing at a restart.
 */
export async function grantOps(
  mg: Minigame,
  accounts: AccountFinder,
  names: readonly string[],
): Promise<void> {
  const granted = mg.use(permissions);
  await granted.loaded;
  for (const name of names) {
    const ops = granted.accounts.filter((account) => granted.of(account).includes('*'));
    const [earlier] = accounts.namesAreChecked ? withName(ops, name) : [];
    await granted.grant(earlier ?? accounts.find(name, []), '*');
  }
}
