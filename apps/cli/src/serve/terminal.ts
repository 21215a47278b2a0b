import { didYouMean, show } from '@arenakit/base';
import type { Commands, CommandSender, Minigame } from '@arenakit/core';
import { literal, toAnsi, toPlain } from '@arenakit/text';
import { createInterface } from 'node:readline';

/** Runs each line of standard input as a command, until the returned function is called. */
export function readTerminal(commands: Commands, mg: Minigame): () => void {
  const colours = process.stdout.isTTY && process.stdout.hasColors();
  const sender: CommandSender = {
    name: 'Console',
    locale: mg.config.get('defaultLocale'),
    hasPermission: () => true,
    sendMessage(message) {
      const text = typeof message === 'string' ? literal(message) : message;
      // Even plain text goes through toAnsi, which keeps control characters out of the terminal.
      console.log(toAnsi(colours ? text : literal(toPlain(text))));
    },
  };

  const lines = createInterface({ input: process.stdin, terminal: false });
  lines.on('error', () => lines.close());
  lines.on('line', (typed) => {
    const line = typed.trim().replace(/^\//, '');
    if (line === '' || commands.run(sender, line)) return;
    const [name = ''] = line.split(/\s/);
    const hint = didYouMean(name, commands.names(sender)) || ' Type help for a list.';
    sender.sendMessage(`There is no command ${show(name)}.${hint}`);
  });
  return () => lines.close();
}
