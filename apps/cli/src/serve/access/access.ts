import { commands, type Call } from '@arenakit/commands';
import type { Host, Minigame } from '@arenakit/core';
import type { SharedHash } from '@arenakit/network/internal';
import { permissions } from '../permissions.js';
import { accessList } from './access-list.js';
import { logAccessChanges } from './access-log.js';
import { AccessSharing } from './access-sharing.js';
import type { AccountFinder } from './accounts.js';
import { addBanCommands } from './ban-commands.js';
import { addKickAndSay } from './kick-and-say.js';
import { LoginRules } from './login-rules.js';
import { addWhitelistCommands } from './whitelist-commands.js';

interface AccessParts {
  readonly host: Host;
  readonly accounts: AccountFinder;
  readonly enforceWhitelist: boolean;
  /** The place where a network keeps its bans and its whitelist. */
  readonly sharedAccess: SharedHash | undefined;
}

/** Sets up kicks, bans, the whitelist and `say`. Resolves when the bans are known. */
export async function setUpAccess(mg: Minigame, parts: AccessParts): Promise<void> {
  const { host, accounts, enforceWhitelist, sharedAccess } = parts;
  const api = mg.use(commands);
  const list = mg.use(accessList);
  const rules = new LoginRules(mg, { host, list, granted: mg.use(permissions), enforceWhitelist });
  await list.loaded;
  logAccessChanges(mg, list);
  const sharing =
    sharedAccess && new AccessSharing(mg, list, sharedAccess, () => rules.kickRefusedPlayers());

  async function commit({ reply }: Call): Promise<void> {
    rules.kickRefusedPlayers();
    const [shared] = await Promise.all([sharing?.sync(), list.flush()]);
    if (shared === false) reply('arenakit.access.not-shared');
  }

  const context = { api, host, list, accounts, commit };
  addKickAndSay(mg, api, host);
  addBanCommands(context);
  addWhitelistCommands(context);
  await sharing?.sync();
}
