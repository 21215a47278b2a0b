import type { Session } from '../http/link.js';
import type { Greeting } from '../http/messages.js';
import { Avatar } from '../play/avatar.js';
import type { DigTicks } from '../play/materials.js';
import { Feed } from '../view/feed.js';
import { membershipOf } from '../view/players.js';
import type { Update } from '../view/state.js';
import { carryOut, requireVenue, type Controls } from './orders.js';
import { Refusal, type Request } from '../http/requests.js';

export interface LiveOptions extends Controls {
  /** How long a browser player digs at a block. The default is close to Minecraft for common ones. */
  readonly digTicks?: DigTicks | undefined;
}

/** One open page: what it watches, and the player that it may be playing. */
export class LiveSession implements Session {
  readonly greeting: Greeting;
  readonly feed: Feed;
  readonly #options: LiveOptions;
  #avatar: Avatar | undefined;
  #changed = (): void => undefined;

  constructor(options: LiveOptions) {
    this.#options = options;
    this.greeting = { bots: options.addBots !== undefined, serverName: options.serverName };
    this.feed = new Feed(options);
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
        return carryOut(this.#options, request.order);
      case 'input':
        return void this.#avatar?.handle(request.input);
      case 'say':
        return this.#avatar?.say(request.line);
      case 'play':
        return this.#play(request);
      case 'quit':
        return this.#quit();
      case 'scrub':
        throw new Refusal('This server is live, and not a recording.');
    }
  }

  close(): void {
    this.#options.host.changes.off('tick', this.#changed);
    this.#avatar?.disconnect();
    this.feed.close();
  }

  /** A refused join leaves them outside the round, with the reason in their chat. */
  async #play({ round: key, name, locale }: Extract<Request, { type: 'play' }>): Promise<void> {
    const { engine, host, digTicks } = this.#options;
    const { mg, arena } = requireVenue(engine, key);
    if (!this.#avatar?.player.online) {
      this.#avatar?.disconnect();
      this.#avatar = new Avatar(host, { name, locale, digTicks });
      this.feed.follow(this.#avatar.player);
      this.#avatar.connect();
    }
    const { player } = this.#avatar;
    // They may have come back to a place that was kept for them.
    if (!membershipOf(engine, player)) await mg.join(player, arena);
  }

  /** Unlike a page that closes, this keeps no place. */
  #quit(): void {
    const player = this.#avatar?.player;
    if (player?.online) membershipOf(this.#options.engine, player)?.removeFromRound();
    this.#avatar?.disconnect();
  }
}
