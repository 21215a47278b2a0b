import { isPlayerName } from '@arenakit/base';
import { arg, commands, type Call, type PluginCommands } from '@arenakit/commands';
import { definePlugin, type Engine, type Plugin } from '@arenakit/core';
import { addBuildingCommands } from './building-commands.js';
import { permissions, type Permissions } from './permissions.js';
import { addRuleCommands } from './rule-commands.js';

/** The name of any player, online or not. */
const name = arg.custom({
  parse: (text, { refuse }) => (isPlayerName(text) ? text : refuse('arenakit.server.bad-name')),
  suggest: ({ online }) => Array.from(online(), (player) => player.name),
});

function addPermissionCommands(api: PluginCommands, granted: Permissions): void {
  function report({ reply }: Call, name: string): void {
    const nodes = granted.of(name).join(', ');
    reply(`arenakit.server.${nodes ? 'permissions' : 'no-permissions'}`, { name, nodes });
  }

  const verbs = { grant: 'op', revoke: 'deop' } as const;
  for (const verb of ['grant', 'revoke'] as const) {
    api.addTopLevel(verbs[verb], {
      permission: 'op',
      args: { name },
      async run(call) {
        await granted[verb](call.args.name, '*');
        report(call, call.args.name);
      },
    });
    api.addTopLevel(verb, {
      permission: 'op',
      // The node is the rest of the line, because it begins with a plugin's name, which may have
      // spaces.
      args: { name, node: arg.rest() },
      async run(call) {
        await granted[verb](call.args.name, call.args.node);
        report(call, call.args.name);
      },
    });
  }
}

/**
 * Returns the plugin with the server's own commands. As part of a plugin, they are parsed and
 * translated like all other commands.
 */
export function serverPlugin(engine: Engine, stop: () => void): Plugin {
  return definePlugin({
    name: 'arenakit',
    setup(mg) {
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
      addPermissionCommands(api, mg.use(permissions));
      addBuildingCommands(api);
      addRuleCommands(mg, api);
    },
  });
}
