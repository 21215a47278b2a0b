import { clauseOf } from '@arenakit/base';
import { arg, commands, type Call } from '@arenakit/commands';
import type { Minigame } from '@arenakit/core';
import { join } from 'node:path';
import { resolveTypedPath, type Backups } from './backups.js';

const PLAIN_NAME = /^\w[\w.-]{0,99}$/;

/** A player chooses only a name, so that they cannot write to other places on the machine. */
function pathFor({ player, refuse }: Call, typed: string | undefined, backups: Backups): string {
  if (typed === undefined) return backups.newPath();
  const file = typed.replace(/^(["'])(.+)\1$/, '$2');
  if (!player) return resolveTypedPath(file);
  if (!PLAIN_NAME.test(file)) refuse('arenakit.backup.bad-name');
  return join(backups.folder, file.endsWith('.zip') ? file : `${file}.zip`);
}

export function addBackupCommand(mg: Minigame, backups: Backups): void {
  mg.use(commands).addTopLevel('backup', {
    permission: 'backup',
    args: { file: arg.rest().optional() },
    async run(call) {
      const file = pathFor(call, call.args.file, backups);
      if (backups.isRunning) call.refuse('arenakit.backup.running');
      call.reply('arenakit.backup.started');
      try {
        await backups.take(file);
        call.reply('arenakit.backup.done', { file });
      } catch (error) {
        const reason = clauseOf(error);
        if (call.player) mg.log.error(`The backup of ${call.player.name} failed: ${reason}.`);
        call.reply('arenakit.backup.failed', { reason });
      }
    },
  });
}
