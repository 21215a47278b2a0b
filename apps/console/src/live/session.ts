import type { PageSession } from '../http/page-connection.js';
import type { Greeting } from '../http/messages.js';
import { BrowserPlayer } from '../play/browser-player.js';
import type { DigTicks } from '../play/materials.js';
import { ViewFeed } from '../view/feed.js';
import { membershipOf } from '../view/players.js';
import type { Update } from '../view/state.js';
import { runCommand, requireGameArena, type OperatorOptions } from './operator-commands.js';
import { RequestRefusedError, type Request } from '../http/requests.js';

export interface LiveOptions extends OperatorOptions {
  /**
   * Returns how long a browser player must dig at a block. The default is close to Minecraft for
   * common blocks.
   */
  readonly digTicks?: DigTicks | undefined;
}

/** The session of a page on a running server. It holds the page's feed and its player, if any. */
export class LiveSession implements PageSession {
  readonly greeting: Greeting;
  readonly feed: ViewFeed;
  readonly #options: LiveOptions;
  #browserPlayer: BrowserPlayer | undefined;
  #changed = (): void => undefined;

  constructor(options: LiveOptions) {
    this.#options = options;
    this.greeting = { bots: options.addBots !== undefined, serverName: options.serverName };
    this.feed = new ViewFeed(options);
  }

  start(changed: () => void): void {
    this.#changed = changed;
    this.#options.host.changes.on('tick', changed);
  }

  refresh(): void {
    this.feed.refresh();
  }

  take(): Update {
    return this.feed.take();
  }

  async handle(request: Request): Promise<void> {
    switch (request.type) {
      case 'watch':
        return this.feed.watch(request.interest);
      case 'order':
        return runCommand(this.#options, request.order);
      case 'input':
        return void this.#browserPlayer?.handle(request.input);
      case 'say':
        return this.#browserPlayer?.say(request.line);
      case 'play':
        return this.#play(request);
      case 'quit':
        return this.#quit();
      case 'scrub':
        throw new RequestRefusedError('This server is live, and not a recording.');
    }
  }

  close(): void {
    this.#options.host.changes.off('tick', this.#changed);
    this.#browserPlayer?.disconnect();
    this.feed.close();
  }

  /** If the join is refused, the player stays outside the round and sees the reason in the chat. */
  async #play({ round: key, name, locale }: Extract<Request, { type: 'play' }>): Promise<void> {
    const { engine, host, digTicks } = this.#options;
    const { mg, arena } = requireGameArena(engine, key);
    if (!this.#browserPlayer?.player.online) {
      this.#browserPlayer?.disconnect();
      this.#browserPlayer = new BrowserPlayer(host, { name, locale, digTicks });
      this.feed.follow(this.#browserPlayer.player, this.#browserPlayer.container);
      this.#browserPlayer.connect();
    }
    const { player } = this.#browserPlayer;
    // A player who reconnects may be back in the round already, if it kept their place.
    if (!membershipOf(engine, player)) await mg.join(player, arena);
  }

  /** Leaves the round for good. If the page only closes, the round may keep the player's place. */
  #quit(): void {
    const player = this.#browserPlayer?.player;
    if (player?.online) membershipOf(this.#options.engine, player)?.removeFromRound();
    this.#browserPlayer?.disconnect();
  }
}
