import { didYouMean, show } from '@arenakit/base';
import type { Commands, CommandSender, Minigame } from '@arenakit/core';
import { literal, toAnsi, toPlain } from '@arenakit/text';
import { createInterface } from 'node:readline';
import { logCommand } from './log/activity.js';
import type { ServerLog } from './log/server-log.js';

/** Runs each line of standard input as a command, until the returned function is called. */
export function readTerminal(commands: Commands, mg: Minigame, log: ServerLog): () => void {
  const colours = !log.isJson && process.stdout.isTTY && process.stdout.hasColors();
  const sender: CommandSender = {
    name: 'Console',
    locale: mg.config.get('defaultLocale'),
    hasPermission: () => true,
    sendMessage(message) {
      const text = typeof message === 'string' ? literal(message) : message;
      // Even plain text goes through toAnsi, which keeps control characters out of the terminal.
      log.print(toAnsi(colours ? text : literal(toPlain(text))), { event: 'answer' });
    },
  };

  const lines = createInterface({ input: process.stdin, terminal: false });
  lines.on('error', () => lines.close());
  lines.on('line', (typed) => {
    const line = typed.trim().replace(/^\//, '');
    if (line === '') return;
    logCommand(log, commands, sender, line);
    if (commands.run(sender, line)) return;
    const [name = ''] = line.split(/\s/);
    const hint = didYouMean(name, commands.names(sender)) || ' Type help for a list.';
    sender.sendMessage(`There is no command ${show(name)}.${hint}`);
  });
  return () => lines.close();
}
