import { guard, InvalidArgumentError, messageOf, show, type Logger } from '@arenakit/base';
import type { Text } from '@arenakit/text';
import type { Cancel } from '../events/scope.js';
import type { Player } from '../host/player.js';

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

function split(line: string): [name: string, rest: string | undefined] {
  const [, name = '', rest] = /^\s*(\S*)(?:\s(.*))?$/s.exec(line) ?? [];
  return [name.toLowerCase(), rest];
}

export class CommandRegistry implements Commands {
  revision = 0;
  readonly #handlers = new Map<string, CommandHandler>();

  add(handler: CommandHandler): Cancel {
    const name = handler.name.toLowerCase();
    if (!/^[^\s/]+$/.test(name) || this.#handlers.has(name)) {
      const why = this.#handlers.has(name) ? 'is taken' : 'must be one word without a slash';
      throw new InvalidArgumentError(`The command name ${show(handler.name)} ${why}.`);
    }
    this.#handlers.set(name, handler);
    this.revision++;
    return () => {
      if (this.#handlers.get(name) !== handler) return;
      this.#handlers.delete(name);
      this.revision++;
    };
  }

  names(sender: CommandSender): string[] {
    return [...this.#handlers].flatMap(([name, handler]) =>
      handler.isVisibleTo(sender) ? [name] : [],
    );
  }

  run(sender: CommandSender, line: string): boolean {
    const [name, rest = ''] = split(line);
    const handler = this.#handlers.get(name);
    if (handler)
      guard(handler.log, `The command /${name}`, () => handler.run(sender, rest), undefined);
    return handler !== undefined;
  }

  complete(sender: CommandSender, line: string): readonly string[] {
    const [name, rest] = split(line);
    if (rest === undefined) return this.names(sender).filter((other) => other.startsWith(name));
    const handler = this.#handlers.get(name);
    try {
      return handler?.isVisibleTo(sender) ? handler.complete(sender, rest) : [];
    } catch (error) {
      handler?.log.error(`Completing /${name} failed: ${messageOf(error)}`, error);
      return [];
    }
  }
}
