import { messageOf } from '@arenakit/base';
import type { FeatureContext } from '@arenakit/core';
import type { PluginCommands } from '../plugin-commands.js';

export function addReloadCommands(commands: PluginCommands, engine: FeatureContext): void {
  commands.add('reload', {
    description: 'arenakit.help.reload',
    permission: 'reload',
    async run({ mg, reply }) {
      try {
        await engine.plugins.reload(mg.name);
        reply('arenakit.reload.done', { game: mg.name });
      } catch (error) {
        mg.log.error(`The reload failed: ${messageOf(error)}`, error);
        reply('arenakit.reload.failed', { fault: messageOf(error) });
      }
    },
  });

  commands.add('reload files', {
    description: 'arenakit.help.reload-files',
    permission: 'reload',
    async run({ mg, reply }) {
      const result = await mg.reloadFiles();
      if (result.ok) reply('arenakit.reload.files');
      else for (const fault of result.faults) reply('arenakit.reload.failed', { fault });
    },
  });
}
