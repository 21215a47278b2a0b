import { MGPlayer, type Player } from '@arenakit/core';
import { concat } from '@arenakit/text';
import { bodyOf, type Viewer } from '../viewers/audience.js';
import type { Context } from '../viewers/context.js';
import { assertLabel, textOf, type Label } from '../viewers/label.js';
import { Lifetime, type Scoped } from '../viewers/lifetime.js';

/** Without a `permission`, only those who are added hear it. */
export interface ChatChannelOptions extends Scoped {
  /** Goes before each line, such as `<red>[Staff] `. */
  readonly prefix?: Label;
  /** A whole node. Whoever has it hears the channel without being added. */
  readonly permission?: string;
}

/** What the channels of all plugins share. */
export interface Switchboard {
  /** By player id: where their chat goes. */
  readonly speakingIn: Map<string, ChatChannel>;
  /** If not, they have been told why. */
  maySpeak(player: Player): boolean;
}

/** A chat apart from the server's and the rounds'. Its lines raise no chat events. */
export class ChatChannel {
  readonly #context: Context;
  readonly #board: Switchboard;
  readonly #options: ChatChannelOptions;
  readonly #life: Lifetime;
  readonly #stays = new Map<string, Lifetime>();

  /** @internal */
  constructor(context: Context, board: Switchboard, options: ChatChannelOptions) {
    assertLabel(options.prefix ?? '');
    this.#context = context;
    this.#board = board;
    this.#options = options;
    this.#life = new Lifetime(context.plugin, options.scope);
  }

  /** Everyone online who hears it. */
  get listeners(): Player[] {
    const { host } = this.#context.engine;
    const { permission } = this.#options;
    if (permission === undefined || !this.#life.open) {
      return [...this.#stays.keys()].flatMap((id) => host.getPlayer(id) ?? []);
    }
    return [...host.players].filter((each) => this.has(each) || each.hasPermission(permission));
  }

  /** They hear it, and what they type goes here unless `speak` is false. They still hear the rest. */
  add(player: Viewer, { speak = true }: { readonly speak?: boolean } = {}): void {
    const { id } = bodyOf(player);
    const { speakingIn } = this.#board;
    this.remove(player);
    const stay = new Lifetime(this.#life, player instanceof MGPlayer ? player : undefined);
    if (!stay.open) return;
    this.#stays.set(id, stay);
    if (speak) speakingIn.set(id, this);
    stay.onClose(() => {
      this.#stays.delete(id);
      if (speakingIn.get(id) === this) speakingIn.delete(id);
    });
  }

  remove(player: Viewer): void {
    this.#stays.get(player.id)?.close();
  }

  /** Whether they were added. Hearing it by its permission does not count. */
  has(player: Viewer): boolean {
    return this.#stays.has(player.id);
  }

  /** One line from a player, who need not be in it. It is shown as typed. False if they are muted. */
  say(player: Viewer, message: string): boolean {
    if (!this.#board.maySpeak(bodyOf(player))) return false;
    this.send(concat('<', player.name, '> ', message));
    return true;
  }

  /** An announcement, after the prefix. */
  send(label: Label): void {
    for (const listener of this.listeners) {
      const { locale } = listener;
      listener.sendMessage(
        concat(textOf(this.#options.prefix ?? '', locale), textOf(label, locale)),
      );
    }
  }

  close(): void {
    this.#life.close();
  }
}
