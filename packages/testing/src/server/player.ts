import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  type BlockInput,
  type ItemActions,
  type MenuClick,
  type NameColor,
  type Position,
  type Spot,
} from '@arenakit/core';
import { isSign, OFF_HAND, STORAGE_SLOTS } from '@arenakit/core/internal';
import {
  Client,
  HeadlessPlayer,
  type ClickOptions,
  type HeadlessHost,
  type Profile,
} from '@arenakit/headless';
import { toPlain, type Text } from '@arenakit/text';
import {
  TestDisplay,
  type ShownBossBar,
  type ShownMenu,
  type ShownSidebar,
  type ShownTitle,
} from './display.js';

/**
 * A player whom a test controls. An action happens at once; awaiting it waits for what it set off,
 * such as a join, and tells whether it was allowed. Reach and speed are not checked.
 */
export class TestPlayer extends HeadlessPlayer {
  /** All that they have been sent, as plain strings. */
  readonly messages: string[] = [];
  /** The rest of what a client can do, such as using chests and the cursor. */
  readonly client: Client = new Client(this);
  override readonly display: TestDisplay = new TestDisplay(this);
  /** Each velocity that they have been given. Only bots are moved by one. */
  readonly pushes: Position[] = [];
  readonly #settle: () => Promise<void>;

  /** @internal */
  constructor(host: HeadlessHost, profile: Profile, settle: () => Promise<void>) {
    super(host, profile);
    this.#settle = settle;
  }

  get menu(): ShownMenu | undefined {
    return this.display.readMenu();
  }

  get sidebar(): ShownSidebar | undefined {
    return this.display.readSidebar();
  }

  get bossBars(): ShownBossBar[] {
    return this.display.readBossBars();
  }

  /** All that they have been shown, as are `actionBars`. */
  get titles(): readonly ShownTitle[] {
    return this.display.titles;
  }

  get actionBars(): readonly string[] {
    return this.display.actionBars;
  }

  /** The colour in which they see someone's name. */
  nameColorOf(other: { readonly name: string }): NameColor | undefined {
    return this.display.nameColors.get(other.name);
  }

  override push(velocity: Position): void {
    super.push(velocity);
    if (!this.frozen) this.pushes.push(velocity);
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

  /** A click on the air, with what they hold. */
  useItem(options?: ClickOptions): Promise<boolean> {
    return this.#after(this.client.click(undefined, options));
  }

  /** In their open menu, counting from 0 at the top left. False if they have none open. */
  clickSlot(
    slot: number,
    { area = 'menu', button = 'left', shift = false }: Partial<Omit<MenuClick, 'slot'>> = {},
  ): Promise<boolean> {
    const size = area === 'own' ? STORAGE_SLOTS : this.display.menu?.slots.length;
    if (size !== undefined && !(Number.isInteger(slot) && slot >= 0 && slot < size)) {
      throw new InvalidArgumentError(`Slot ${show(slot)} does not exist. Use 0 to ${size - 1}.`);
    }
    return this.#after(this.display.clickMenu({ area, slot, button, shift }));
  }

  closeMenu(): Promise<void> {
    return this.#after(this.display.closeMenu());
  }

  /** A slot of the hotbar, from 0 to 8. */
  hold(slot: number): Promise<boolean> {
    return this.#after(this.client.hold(slot));
  }

  sneak({ sneaking = true } = {}): Promise<boolean> {
    return this.#after(this.client.sneak({ sneaking }));
  }

  swapHands(): Promise<boolean> {
    return this.#after(
      this.client.clickSlot({ kind: 'swap', slot: this.heldSlot, other: OFF_HAND }),
    );
  }

  /** With the bow in their hand, drawn from 0 to 1. */
  shoot({ force = 1 } = {}): Promise<boolean> {
    return this.#after(this.client.shoot({ force }));
  }

  /** With the rod in their hand. */
  fish(phase: ItemActions['fish']['phase'] = 'cast'): Promise<boolean> {
    return this.#after(this.client.fish(phase));
  }

  attack(other: HeadlessPlayer): Promise<boolean> {
    return this.#after(this.client.attack(other));
  }

  /** The whole stack in a slot, by default the held one. */
  drop(slot = this.heldSlot): Promise<boolean> {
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
