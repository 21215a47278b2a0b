import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  isSign,
  type BlockInput,
  type Entity,
  type Engine,
  type ItemActions,
  type MenuClick,
  type NameColor,
  type Particles,
  type Position,
  type Spot,
} from '@arenakit/core';
import { distance, OFF_HAND, STORAGE_SLOTS } from '@arenakit/core/internal';
import {
  Client,
  HeadlessPlayer,
  type ClickOptions,
  type HeadlessHost,
  type PlaceOptions,
  type Profile,
} from '@arenakit/headless';
import {
  entitiesByKind,
  isBucket,
  isIgniter,
  lookAt,
  type HeadlessEntity,
} from '@arenakit/headless/internal';
import { toPlain, type Text } from '@arenakit/text';
import { buyFromMenu } from '../bots/shopping.js';
import { TestBody } from './body.js';
import {
  TestDisplay,
  type HeardSound,
  type ShownBossBar,
  type ShownMenu,
  type ShownSidebar,
  type ShownTitle,
} from './display.js';

/** A Java client draws a text of the usual size from this many blocks away. */
const TEXT_RANGE = 64;

/**
 * A player that a test controls. An action happens at once. Its promise resolves when the work that
 * it started, such as a join, is done, and tells whether the action was allowed. Reach and speed
 * are not checked. A player who stands on a block takes knockback, and may fall because of it.
 * Otherwise a player falls only on a server with `gravity`.
 *
 * @example
 * ```ts
 * const ann = await server.connect('Ann');
 * await ann.command('/spleef join pit');
 * const allowed = await ann.breakBlock({ x: 0, y: 64, z: 0 });
 * console.log(allowed, ann.messages);
 * ```
 */
export class TestPlayer extends HeadlessPlayer {
  /** Every message that the player has received, as plain strings. */
  readonly messages: string[] = [];
  /** Performs the other actions of a client, such as using chests and the cursor. */
  readonly client: Client = new Client(this);
  override readonly display: TestDisplay = new TestDisplay(this);
  /** The velocity of each push that the player has received. */
  readonly pushes: Position[] = [];
  /** @internal */
  readonly physics = new TestBody(this.client);
  readonly #engine: Engine;
  readonly #settle: () => Promise<void>;

  /** @internal */
  constructor(host: HeadlessHost, engine: Engine, profile: Profile, settle: () => Promise<void>) {
    super(host, profile);
    this.#engine = engine;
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

  /** Every title that the player has been shown. `actionBars` does the same for the action bar. */
  get titles(): readonly ShownTitle[] {
    return this.display.titles;
  }

  get actionBars(): readonly string[] {
    return this.display.actionBars;
  }

  /** Every sound that was played near enough for the player to hear it. */
  get sounds(): readonly HeardSound[] {
    return this.display.sounds;
  }

  /** Every group of particles that was shown near enough for the player to see it. */
  get particles(): readonly Particles[] {
    return this.display.particles;
  }

  /** The floating texts that the player can see from where they are, as plain strings. */
  get texts(): string[] {
    return entitiesByKind(this.world)
      .texts.all.filter(
        ({ position, scale }) =>
          distance(position, this.location) < TEXT_RANGE * Math.max(1, scale),
      )
      .flatMap((text) => this.nameOf(text) ?? []);
  }

  /** Returns an entity's name, or the words of a floating text, as this player sees them. */
  nameOf(entity: Entity): string | undefined {
    const text = (entity as HeadlessEntity).label?.(this);
    return text && toPlain(text);
  }

  /** Returns the colour in which this player sees another player's name. */
  nameColorOf(other: { readonly name: string }): NameColor | undefined {
    return this.display.nameColors.get(other.name);
  }

  override push(velocity: Position): void {
    super.push(velocity);
    if (this.frozen) return;
    this.pushes.push(velocity);
    this.physics.followPush();
  }

  override sendMessage(message: Text | string): void {
    this.messages.push(typeof message === 'string' ? message : toPlain(message));
    super.sendMessage(message);
  }

  moveTo(position: Spot): Promise<boolean> {
    return this.#settleWith(this.client.move(position));
  }

  /** Turns the player so that their eyes point at the position. */
  lookAt(position: Position): Promise<boolean> {
    return this.#settleWith(lookAt(this.client, position));
  }

  breakBlock(position: Position): Promise<boolean> {
    return this.#settleWith(this.client.breakBlock(position));
  }

  /** The player needs no item for this. */
  placeBlock(position: Position, block: BlockInput): Promise<boolean> {
    return this.#settleWith(this.client.placeBlock(position, block));
  }

  /** Builds with the held item against a block, so that the new block is turned as in Minecraft. */
  placeItem(against: Position, options?: PlaceOptions): Promise<boolean> {
    return this.#settleWith(this.client.placeItem(against, options) !== undefined);
  }

  /**
   * Places a sign first if there is none. Also returns false when the sign becomes a lobby sign.
   */
  writeSign(position: Position, lines: readonly string[]): Promise<boolean> {
    if (!isSign(this.world.getBlock(position))) this.client.placeBlock(position, 'oak_sign');
    return this.#settleWith(this.client.writeSign(position, lines));
  }

  /** With flint and steel or a fire charge, a right click lights TNT, or a fire on top of the block. */
  clickBlock(position: Position, options?: ClickOptions): Promise<boolean> {
    const allowed = this.client.click(position, options);
    if (allowed && options?.button !== 'left' && isIgniter(this.heldItem)) {
      this.client.ignite(position, { ...position, y: position.y + 1 });
    }
    return this.#settleWith(allowed);
  }

  /** Clicks another player with the right button. */
  clickPlayer(other: HeadlessPlayer): Promise<boolean> {
    return this.#settleWith(this.client.clickPlayer(other));
  }

  /**
   * Clicks the air with the held item. A right click also throws the item, uses a bucket where the
   * player looks, or starts to eat, to drink, to raise a shield or to draw a bow. A meal takes 1.6
   * seconds.
   */
  useItem(options?: ClickOptions): Promise<boolean> {
    const allowed = this.client.click(undefined, options);
    const use = (slot: number): boolean =>
      isBucket(this.inventory[slot])
        ? this.client.useBucket(slot)
        : this.client.throwItem(slot) || this.client.startUsing(slot);
    if (allowed && options?.button !== 'left' && !use(this.heldSlot)) use(OFF_HAND);
    return this.#settleWith(allowed);
  }

  /** Lowers the shield, or gives up a meal. */
  stopUsing(): Promise<void> {
    return this.#settleWith(this.client.stopUsing());
  }

  /**
   * Clicks a slot of the open menu, counting from 0 at the top left. Returns false if no menu is
   * open.
   */
  clickSlot(
    slot: number,
    { area = 'menu', button = 'left', shift = false }: Partial<Omit<MenuClick, 'slot'>> = {},
  ): Promise<boolean> {
    const size = area === 'own' ? STORAGE_SLOTS : this.display.menu?.slots.length;
    if (size !== undefined && !(Number.isInteger(slot) && slot >= 0 && slot < size)) {
      throw new InvalidArgumentError(`Slot ${show(slot)} does not exist. Use 0 to ${size - 1}.`);
    }
    return this.#settleWith(this.display.clickMenu({ area, slot, button, shift }));
  }

  /**
   * Clicks an offer in the shop that is open, after clicking its category. Resolves with whether the
   * player bought it. The shop stays open.
   */
  async buy(offer: string): Promise<boolean> {
    const endPurchase = buyFromMenu(this.#engine, this, offer);
    await this.#settle();
    return endPurchase();
  }

  closeMenu(): Promise<void> {
    return this.#settleWith(this.display.closeMenu());
  }

  /** Selects a slot of the hotbar, from 0 to 8. */
  hold(slot: number): Promise<boolean> {
    return this.#settleWith(this.client.hold(slot));
  }

  sneak({ sneaking = true } = {}): Promise<boolean> {
    return this.#settleWith(this.client.sneak({ sneaking }));
  }

  sprint({ sprinting = true } = {}): Promise<boolean> {
    return this.#settleWith(this.client.sprint({ sprinting }));
  }

  swapHands(): Promise<boolean> {
    return this.#settleWith(
      this.client.clickSlot({ kind: 'swap', slot: this.heldSlot, other: OFF_HAND }),
    );
  }

  /** Shoots an arrow from the held bow or crossbow. `force` is how far a bow is drawn, up to 1. */
  shoot({ force = 1 } = {}): Promise<boolean> {
    return this.#settleWith(this.client.shoot({ force }));
  }

  /** Uses the held fishing rod. */
  fish(phase: ItemActions['fish']['phase'] = 'cast'): Promise<boolean> {
    return this.#settleWith(this.client.fish(phase));
  }

  attack(other: HeadlessPlayer): Promise<boolean>;
  /** Hits a mob with the held item, or hits back a fireball that the player is aiming at. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- 0.1.0 promised the first one.
  attack(entity: Entity): Promise<boolean>;
  attack(target: HeadlessPlayer | Entity): Promise<boolean> {
    if (target instanceof HeadlessPlayer) return this.#settleWith(this.client.attack(target));
    if (target?.type === 'minecraft:fireball') return this.useItem({ button: 'left' });
    return this.#settleWith(this.client.clickEntity(target, { button: 'left' }));
  }

  /** Clicks a mob with the right button. */
  interact(entity: Entity): Promise<boolean> {
    return this.#settleWith(this.client.clickEntity(entity));
  }

  /** Drops the whole stack in a slot, by default the held one. */
  drop(slot = this.heldSlot): Promise<boolean> {
    return this.#settleWith(this.client.drop(slot));
  }

  respawn(): Promise<boolean> {
    return this.#settleWith(this.client.respawn());
  }

  chat(message: string): Promise<void> {
    return this.#settleWith(this.client.chat(message));
  }

  command(line: string): Promise<boolean> {
    return this.#settleWith(this.client.command(line));
  }

  disconnect(): Promise<void> {
    return this.#settleWith(this.host.disconnect(this));
  }

  async #settleWith<T>(result: T): Promise<T> {
    await this.#settle();
    return result;
  }
}
