import type { Logger } from '@arenakit/base';
import type { Text } from '@arenakit/text';
import type { Player } from './host/player.js';

/** A player, or the server's console. */
export type CommandSender = Pick<Player, 'name' | 'locale' | 'hasPermission'> & {
  sendMessage(message: Text | string): void;
};

/**
 * Handles one top-level command, and receives the text after its name as `rest`. The `commands`
 * feature builds handlers from typed definitions.
 */
export interface CommandHandler {
  /** The command's name. It is one word, and case is ignored. */
  readonly name: string;
  /** Errors that the handler throws are written to this log. */
  readonly log: Logger;
  /** Returns whether the command is offered to this sender. `run` must still check permissions. */
  isVisibleTo(sender: CommandSender): boolean;
  run(sender: CommandSender, rest: string): unknown;
  /** Returns suggestions for the last word of `rest`. After a space, the last word is empty. */
  complete(sender: CommandSender, rest: string): readonly string[];
}

/** Lets a host or a console run the commands of one engine. A line has no leading slash. */
export interface Commands {
  /** This number changes whenever a command is added or removed. */
  readonly revision: number;
  names(sender: CommandSender): string[];
  /** Runs a command. Returns false if there is no such command. */
  run(sender: CommandSender, line: string): boolean;
  complete(sender: CommandSender, line: string): readonly string[];
}
