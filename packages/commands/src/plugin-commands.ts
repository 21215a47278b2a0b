import { ExtensionList, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  type Cancel,
  type FeatureContext,
  type Minigame,
} from '@arenakit/core';
import { arg } from './arguments/arg.js';
import type { Arguments } from './arguments/argument.js';
import { Command, readWords, type CommandDefinition } from './command.js';
import { CommandTree } from './tree.js';

type NoArguments = Record<never, never>;

/** Holds a plugin's commands. They are removed when the plugin is unloaded. */
export class PluginCommands {
  readonly #mg: Minigame;
  readonly #engine: FeatureContext;
  readonly #own: CommandTree;
  /**
   * The key is the word that the plugin asked for. If that was taken, the tree has another name.
   */
  readonly #trees = new Map<string, CommandTree>();
  readonly #registrations = new Map<CommandTree, Cancel>();
  readonly #replaceable = new WeakSet<Command>();
  readonly #spectatorItemListeners = new ExtensionList<() => void>();

  /** @internal */
  constructor(mg: Minigame, engine: FeatureContext) {
    this.#mg = mg;
    this.#engine = engine;
    this.#own = this.#tree(mg.id.replace(/[\s/:"]/g, '') || 'game');
    this.add('help', {
      description: 'arenakit.help.help',
      args: { command: arg.rest().default('') },
      run: (call) => this.#own.help(call.args.command, call),
    });
  }

  /**
   * The plugin's top-level command. It is the plugin's id without spaces, with a number added if
   * that name was taken.
   */
  get name(): string {
    return this.#own.name;
  }

  /**
   * Adds a subcommand of `/<plugin>`. The name may be several words. Throws if the name is taken.
   */
  add<A extends Arguments = NoArguments, PlayerOnly extends boolean = false>(
    name: string,
    definition: CommandDefinition<A, PlayerOnly>,
  ): Cancel {
    return this.#add(this.#own, new Command(name, readWords(name), definition));
  }

  /**
   * @internal Adds a built-in subcommand that gives way to the plugin's own command of that name. A
   * plugin that is older than the built-in command may be using the name already.
   */
  addReplaceable<A extends Arguments = NoArguments, PlayerOnly extends boolean = false>(
    name: string,
    definition: CommandDefinition<A, PlayerOnly>,
  ): Cancel {
    if (this.has(name)) return () => undefined;
    const command = new Command(name, readWords(name), definition);
    this.#replaceable.add(command);
    return this.#add(this.#own, command);
  }

  /** Adds a command outside `/<plugin>`, such as `/hub` or `/party invite`. */
  addTopLevel<A extends Arguments = NoArguments, PlayerOnly extends boolean = false>(
    name: string,
    definition: CommandDefinition<A, PlayerOnly>,
  ): Cancel {
    const [root = '', ...path] = readWords(name);
    return this.#add(this.#tree(root), new Command(name, path, definition));
  }

  /**
   * Removes the subcommands that begin with these words, including built-in ones. Without a name,
   * it removes all subcommands.
   */
  remove(name?: string): void {
    const words = name === undefined ? [] : readWords(name);
    for (const command of this.#own.under(words)) this.#remove(this.#own, command);
  }

  /** From now on, spectators are not given the compass that opens the `follow` menu. */
  removeSpectatorItem(): void {
    for (const listener of this.#spectatorItemListeners.all) listener();
  }

  /** @internal Calls the listener when the plugin calls `removeSpectatorItem`. */
  onRemoveSpectatorItem(listener: () => void): Cancel {
    return this.#spectatorItemListeners.register(listener);
  }

  /** @internal */
  has(name: string): boolean {
    return this.#own.find(readWords(name)) !== undefined;
  }

  #tree(word: string): CommandTree {
    const tree = this.#trees.get(word) ?? new CommandTree(word, this.#mg, this.#engine.host);
    this.#trees.set(word, tree);
    return tree;
  }

  #add(tree: CommandTree, command: Command): Cancel {
    const existing = tree.find(command.path);
    if (existing && this.#replaceable.has(existing)) tree.commands.delete(existing);
    else if (existing) {
      const line = [`/${tree.name}`, ...command.path].join(' ');
      throw new InvalidArgumentError(
        `${this.#mg.name} already has the command ${show(line)}. Remove that one first.`,
      );
    }
    const cancel = this.#mg.onClose(() => this.#remove(tree, command));
    tree.commands.add(command);
    this.#register(tree);
    return cancel;
  }

  #remove(tree: CommandTree, command: Command): void {
    if (tree.commands.delete(command)) this.#register(tree);
  }

  /**
   * Registers the tree again after each change. This tells the host that a different set of players
   * may now see the command.
   */
  #register(tree: CommandTree): void {
    this.#registrations.get(tree)?.();
    this.#registrations.delete(tree);
    if (tree.commands.size === 0) return;
    const wanted = tree.name;
    for (let number = 2; !this.#registrations.has(tree); number++) {
      try {
        this.#registrations.set(tree, this.#engine.extensions.commands.register(tree));
      } catch (error) {
        if (!(error instanceof InvalidArgumentError)) throw error;
        tree.name = `${wanted}${number}`;
      }
    }
    if (tree.name !== wanted) {
      this.#mg.log.warn(`The command /${wanted} is taken, so this plugin's is /${tree.name}.`);
    }
  }
}
