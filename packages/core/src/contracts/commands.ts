import type { Logger } from '@arenakit/base';
import type { Text } from '@arenakit/text';
import type { Player } from './host/player.js';

/** A player, or the server's console. */
export type CommandSender = Pick<Player, 'name' | 'locale' | 'hasPermission'> & {
  sendMessage(message: Text | string): void;
};

/** All that is typed after one word. The `commands` feature builds these from typed definitions. */
export interface CommandHandler {
  /** One word, in any case. */
  readonly name: string;
  /** Gets what the handler throws. */
  readonly log: Logger;
  /** Whether it is offered to this sender. `run` must still check. */
  isVisibleTo(sender: CommandSender): boolean;
  run(sender: CommandSender, rest: string): unknown;
  /** What could replace the last word of `rest`, which is empty after a space. */
  complete(sender: CommandSender, rest: string): readonly string[];
}

/** The commands of one engine, as a host or a console reaches them. Lines have no leading slash. */
export interface Commands {
  /** Changes whenever a command is added or removed. */
  readonly revision: number;
  names(sender: CommandSender): string[];
  /** False if there is no such command. */
  run(sender: CommandSender, line: string): boolean;
  complete(sender: CommandSender, line: string): readonly string[];
}
