import {
  guard,
  InvalidArgumentError,
  messageOf,
  show,
  type Cancel,
  type ExtensionPoint,
} from '@arenakit/base';
import type { CommandHandler, Commands, CommandSender } from '../contracts/commands.js';

function split(line: string): [name: string, rest: string | undefined] {
  const [, name = '', rest] = /^\s*(\S*)(?:\s(.*))?$/s.exec(line) ?? [];
  return [name.toLowerCase(), rest];
}

function isVisible(handler: CommandHandler, sender: CommandSender): boolean {
  try {
    return handler.isVisibleTo(sender);
  } catch (error) {
    handler.log.error(`Listing /${handler.name} failed: ${messageOf(error)}`, error);
    return false;
  }
}

/** Holds and runs the top-level commands of one engine. */
export class CommandRegistry implements Commands, ExtensionPoint<CommandHandler> {
  revision = 0;
  readonly #handlers = new Map<string, CommandHandler>();

  register(handler: CommandHandler): Cancel {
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
      isVisible(handler, sender) ? [name] : [],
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
