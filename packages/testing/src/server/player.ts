import { isSign, type BlockInput, type Position, type Spot } from '@arenakit/core';
import {
  Client,
  HeadlessPlayer,
  type ClickOptions,
  type HeadlessHost,
  type Profile,
} from '@arenakit/headless';
import { toPlain, type Text } from '@arenakit/text';

/**
 * A player whom a test controls. An action happens at once; awaiting it waits for what it set off,
 * such as a join, and tells whether it was allowed. Reach and speed are not checked.
 */
export class TestPlayer extends HeadlessPlayer {
  /** All that they have been sent, as plain strings. */
  readonly messages: string[] = [];
  /** The rest of what a client can do, such as using chests and the cursor. */
  readonly client: Client = new Client(this);
  readonly #settle: () => Promise<void>;

  /** @internal */
  constructor(host: HeadlessHost, profile: Profile, settle: () => Promise<void>) {
    super(host, profile);
    this.#settle = settle;
  }

  override sendMessage(message: Text | string): void {
    this.messages.push(typeof message === 'string' ? message : toPlain(message));
    super.sendMessage(message);
  }

  moveTo(position: Spot): Promise<boolean> {
    return this.#after(this.client.move(position));
  }

  breakBlock(position: Position): Promise<boolean> {
    return this.#after(this.client.breakBlock(position));
  }

  /** Needs no item. */
  placeBlock(position: Position, block: BlockInput): Promise<boolean> {
    return this.#after(this.client.placeBlock(position, block));
  }

  /** Places a sign first if there is none. False also when it became a lobby sign instead. */
  writeSign(position: Position, lines: readonly string[]): Promise<boolean> {
    if (!isSign(this.world.getBlock(position))) this.client.placeBlock(position, 'oak_sign');
    return this.#after(this.client.writeSign(position, lines));
  }

  clickBlock(position: Position, options?: ClickOptions): Promise<boolean> {
    return this.#after(this.client.click(position, options));
  }

  attack(other: HeadlessPlayer): Promise<boolean> {
    return this.#after(this.client.attack(other));
  }

  /** The whole stack in a slot, by default the held one. */
  drop(slot = this.belongings.heldSlot): Promise<boolean> {
    return this.#after(this.client.drop(slot));
  }

  respawn(): Promise<boolean> {
    return this.#after(this.client.respawn());
  }

  chat(message: string): Promise<void> {
    return this.#after(this.client.chat(message));
  }

  command(line: string): Promise<boolean> {
    return this.#after(this.client.command(line));
  }

  disconnect(): Promise<void> {
    return this.#after(this.host.disconnect(this));
  }

  async #after<T>(result: T): Promise<T> {
    await this.#settle();
    return result;
  }
}
