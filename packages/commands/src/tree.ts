import type { CommandHandler, CommandSender, Host, Logger, Minigame } from '@arenakit/core';
import { ArgumentReader } from './arguments/reader.js';
import { createCall, type Call } from './call.js';
import type { Command } from './command.js';
import { CommandRefusal, unknownName } from './refusal.js';

/** The longest sequence of words at the start of a line that matches the name of some command. */
interface Route {
  readonly words: readonly string[];
  readonly rest: string;
  /** The command that has exactly these words. */
  readonly command: Command | undefined;
}

/**
 * Holds all the commands of one plugin that begin with the same word. A name cannot be shortened,
 * quoted or given an alias, so `blockedCommands` has only one spelling to check.
 */
export class CommandTree implements CommandHandler {
  name: string;
  readonly log: Logger;
  readonly commands = new Set<Command>();
  readonly #mg: Minigame;
  readonly #host: Host;

  constructor(name: string, mg: Minigame, host: Host) {
    this.name = name;
    this.log = mg.log;
    this.#mg = mg;
    this.#host = host;
  }

  find(path: readonly string[]): Command | undefined {
    return this.under(path).find((command) => command.path.length === path.length);
  }

  under(words: readonly string[]): Command[] {
    return [...this.commands].filter((command) => command.isUnder(words));
  }

  isVisibleTo(sender: CommandSender): boolean {
    return this.#allowedCommands(this.#createCall(sender), []).length > 0;
  }

  async run(sender: CommandSender, line: string): Promise<void> {
    const call = this.#createCall(sender);
    const { words, rest, command } = this.#route(line);
    try {
      if (command) await command.run(rest, call);
      else this.help([...words, rest].join(' '), call);
    } catch (error) {
      if (!(error instanceof CommandRefusal)) {
        call.reply('arenakit.command.failed');
        throw error;
      }
      call.reply(error.key, error.values);
      if (error.suggestion) call.reply('arenakit.command.suggestion', { name: error.suggestion });
      if (error.showUsage && command) {
        call.reply('arenakit.command.usage', { usage: command.usage(this.name) });
      }
    }
  }

  complete(sender: CommandSender, line: string): string[] {
    const call = this.#createCall(sender);
    const typing = line.split(/\s/).at(-1) ?? '';
    const { words, rest, command } = this.#route(line.slice(0, line.length - typing.length));
    const subcommands = rest.trim() === '' ? this.#wordsAfter(words, call) : [];
    const suggestions = [
      ...subcommands.filter((word) => word.startsWith(typing.toLowerCase())),
      ...(command?.complete(rest + typing, call) ?? []),
    ];
    return [...new Set(suggestions)].sort();
  }

  /** Sends the help for the commands that begin with these words and that the sender may use. */
  help(topic: string, call: Call): void {
    const { words, rest } = this.#route(topic);
    const unknownWord = new ArgumentReader(rest).word();
    if (unknownWord !== '') {
      const refusal = unknownName(
        'arenakit.command.unknown',
        unknownWord,
        this.#wordsAfter(words, call),
      );
      throw refusal.suggestion ? refusal : this.#pointToHelp(refusal, words);
    }
    const open = this.#allowedCommands(call, words);
    if (open.length === 0) call.refuse('arenakit.command.none-allowed');
    for (const command of open) call.sender.sendMessage(command.help(this.name, call));
  }

  #pointToHelp({ values }: CommandRefusal, words: readonly string[]): CommandRefusal {
    const command = [`/${this.name}`, ...words].join(' ');
    return new CommandRefusal('arenakit.command.unknown-see', { ...values, command });
  }

  #route(line: string): Route {
    const reader = new ArgumentReader(line);
    const words: string[] = [];
    for (;;) {
      const rest = reader.left;
      const word = reader.word().toLowerCase();
      if (this.under([...words, word]).length === 0) {
        return { words, rest, command: this.find(words) };
      }
      words.push(word);
    }
  }

  #wordsAfter(words: readonly string[], call: Call): string[] {
    return this.#allowedCommands(call, words).flatMap(({ path }) => path[words.length] ?? []);
  }

  #allowedCommands(call: Call, words: readonly string[]): Command[] {
    return this.under(words).filter((command) => command.isAllowedFor(call));
  }

  #createCall(sender: CommandSender): Call {
    return createCall(sender, this.#mg, this.#host);
  }
}
