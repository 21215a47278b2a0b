import { MGPlayer, type Player } from '@arenakit/core';
import { concat } from '@arenakit/text';
import { bodyOf, type Viewer } from '../viewers/audience.js';
import type { UiContext } from '../viewers/context.js';
import { assertLabel, textOf, type Label } from '../viewers/label.js';
import { LinkedScope, type Scoped } from '../viewers/linked-scope.js';

/** The options of a channel. Without a `permission`, only the players who are added receive it. */
export interface ChatChannelOptions extends Scoped {
  /** The text before each line, such as `<red>[Staff] `. */
  readonly prefix?: Label;
  /** A full permission node. Players who have it receive the channel without being added. */
  readonly permission?: string;
}

/** The state that the channels of all plugins share. */
export interface SharedChatState {
  /** The channel to which each player's chat goes, by player id. */
  readonly speakingIn: Map<string, ChatChannel>;
  /** Returns whether a player may speak. If they may not, it tells them why. */
  maySpeak(player: Player): boolean;
}

/**
 * A chat that is separate from the server's chat and the rounds' chats. It emits no chat events.
 *
 * @example
 * ```ts
 * import { moderation } from 'arenakit/ui';
 *
 * const staff = mg.use(moderation).createChannel({ prefix: '<red>[Staff] ' });
 * staff.add(visitor);
 * staff.send('The server restarts in five minutes.');
 * ```
 */
export class ChatChannel {
  readonly #context: UiContext;
  readonly #chatState: SharedChatState;
  readonly #options: ChatChannelOptions;
  readonly #lifetime: LinkedScope;
  readonly #memberships = new Map<string, LinkedScope>();

  /** @internal */
  constructor(context: UiContext, chatState: SharedChatState, options: ChatChannelOptions) {
    assertLabel(options.prefix ?? '');
    this.#context = context;
    this.#chatState = chatState;
    this.#options = options;
    this.#lifetime = new LinkedScope(context.plugin, options.scope);
  }

  /** The online players who receive the channel. */
  get listeners(): Player[] {
    const { host } = this.#context.engine;
    const { permission } = this.#options;
    if (permission === undefined || !this.#lifetime.open) {
      return [...this.#memberships.keys()].flatMap((id) => host.getPlayer(id) ?? []);
    }
    return [...host.players].filter((each) => this.has(each) || each.hasPermission(permission));
  }

  /**
   * Adds a player. They receive the channel, and their chat goes to it unless `speak` is false.
   * They still receive other chat.
   */
  add(player: Viewer, { speak = true }: { readonly speak?: boolean } = {}): void {
    const { id } = bodyOf(player);
    const { speakingIn } = this.#chatState;
    this.remove(player);
    const membership = new LinkedScope(
      this.#lifetime,
      player instanceof MGPlayer ? player : undefined,
    );
    if (!membership.open) return;
    this.#memberships.set(id, membership);
    if (speak) speakingIn.set(id, this);
    membership.onClose(() => {
      this.#memberships.delete(id);
      if (speakingIn.get(id) === this) speakingIn.delete(id);
    });
  }

  remove(player: Viewer): void {
    this.#memberships.get(player.id)?.close();
  }

  /**
   * Returns whether the player was added. Receiving the channel by its permission does not count.
   */
  has(player: Viewer): boolean {
    return this.#memberships.has(player.id);
  }

  /**
   * Sends one line from a player, who does not have to be in the channel. The line is shown as
   * typed. Returns false if the player is muted.
   */
  say(player: Viewer, message: string): boolean {
    if (!this.#chatState.maySpeak(bodyOf(player))) return false;
    this.send(concat('<', player.name, '> ', message));
    return true;
  }

  /** Sends an announcement, after the prefix. */
  send(label: Label): void {
    for (const listener of this.listeners) {
      const { locale } = listener;
      listener.sendMessage(
        concat(textOf(this.#options.prefix ?? '', locale), textOf(label, locale)),
      );
    }
  }

  close(): void {
    this.#lifetime.close();
  }
}
