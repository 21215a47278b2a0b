import { commands } from '@arenakit/commands';
import { definePlugin, type Engine, type Feature, type Host, type Plugin } from '@arenakit/core';
import type { SharedHash } from '@arenakit/network/internal';
import { setUpAccess } from './access/access.js';
import { AccountFinder } from './access/accounts.js';
import { addBuildingCommands } from './building-commands.js';
import { addPermissionCommands, grantOps } from './permission-commands.js';
import { addRuleCommands } from './rule-commands.js';

interface ServerPluginOptions {
  /** True in online mode and behind a proxy. */
  readonly namesAreChecked?: boolean;
  readonly enforceWhitelist?: boolean;
  readonly ops?: readonly string[] | undefined;
  readonly sharedAccess?: SharedHash | undefined;
}

/** Returns the host, which a plugin cannot reach by itself. */
const serverHost: Feature<Host> = {
  name: 'server-host',
  shared: true,
  install: (engine) => () => engine.host,
};

/**
 * Returns the plugin with the server's own commands. As part of a plugin, they are parsed and
 * translated like all other commands.
 */
export function serverPlugin(
  engine: Engine,
  stop: () => void,
  options: ServerPluginOptions = {},
): Plugin {
  const { namesAreChecked = false, enforceWhitelist = false, ops = [], sharedAccess } = options;
  return definePlugin({
    name: 'arenakit',
    async setup(mg) {
      const api = mg.use(commands);
      api.remove();
      api.addTopLevel('help', {
        run({ sender, reply }) {
          const names = engine.commands.names(sender).sort();
          reply('arenakit.server.commands', { names: names.map((word) => `/${word}`).join(', ') });
        },
      });
      api.addTopLevel('list', {
        run({ online, reply }) {
          const names = Array.from(online(), (player) => player.name);
          reply('arenakit.server.online', { number: names.length, names: names.join(', ') });
        },
      });
      api.addTopLevel('stop', { permission: 'stop', run: stop });
      const host = mg.use(serverHost);
      const accounts = new AccountFinder(host, { namesAreChecked });
      addPermissionCommands(mg, accounts);
      addBuildingCommands(api);
      addRuleCommands(mg, api);
      await setUpAccess(mg, { host, accounts, enforceWhitelist, sharedAccess });
      await grantOps(mg, accounts, ops);
    },
  });
}
