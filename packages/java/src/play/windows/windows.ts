import { sameJson } from '@arenakit/base';
import { blockType, type Block, type Position } from '@arenakit/core';
import { OFF_HAND, SLOTS } from '@arenakit/core/internal';
import { contentsOf, isContainer } from '@arenakit/headless/internal';
import { parse, type Text } from '@arenakit/text';
import { textNbt } from '../../content/text.js';
import type { Handlers } from '../../wire/connection.js';
import { within, type Reader } from '../../wire/reader.js';
import type { Link } from '../link.js';
import type { Movement } from '../movement.js';
import { reachesBlock } from '../reach.js';
import { Sources } from '../sources.js';
import { readClick, toMenuClick } from './clicks.js';
import { Creative } from './creative.js';
import { chestLayout, INVENTORY_LAYOUT } from './layout.js';
import { Pane } from './pane.js';

const CHEST_SLOTS = 27;
const WINDOW_IDS = 100;

/** A chest window over the inventory. Without a `container` it shows the player's menu. */
interface Overlay {
  readonly pane: Pane;
  readonly title: Text;
  readonly size: number;
  readonly container: Position | undefined;
}

function titleOf(block: Block): Text {
  const name = /(barrel|shulker_box)$/.exec(blockType(block))?.[0] ?? 'chest';
  return parse(`<lang:container.${name.replace('_b', 'B')}>`);
}

/** The inventory, and the container or menu over it. The host decides each click. */
export class Windows {
  readonly #link: Link;
  readonly #inventory: Pane;
  readonly #creative: Creative;
  readonly #movement: Movement;
  #overlay: Overlay | undefined;
  #lastId = 0;
  #heldSlot: number | undefined;
  /** What the open window was last drawn from. */
  readonly #sources = new Sources();

  constructor(link: Link, movement: Movement) {
    this.#link = link;
    this.#movement = movement;
    this.#inventory = new Pane(link, 0, INVENTORY_LAYOUT);
    this.#creative = new Creative(link, this.#inventory);
  }

  readonly handlers: Handlers = {
    window_click: (packet) => this.#click(packet),
    close_window: (packet) => {
      if (packet.varint() === this.#pane.id) this.#closedByClient();
    },
    set_creative_slot: (packet) => {
      // One that was sent before a join or a leave would overwrite the other inventory.
      const current = this.#movement.inStep && !this.#overlay;
      if (!current || !this.#creative.set(packet)) this.resend();
      this.#sources.forget();
    },
  };

  get #pane(): Pane {
    return this.#overlay?.pane ?? this.#inventory;
  }

  hold(slot: number): void {
    this.#heldSlot = within(slot, 0, 8, 'a slot');
    this.#link.client.hold(slot);
  }

  /** Undoes whatever the client has predicted, at the next tick. */
  resend(): void {
    this.#pane.doubt();
  }

  openContainer(position: Position): void {
    const { player, client } = this.#link;
    if (player.display.menu || !client.mayOpen(position)) return;
    this.#open(titleOf(player.world.getBlock(position)), CHEST_SLOTS, position);
  }

  /** Each join and leave is one. A menu stays open. */
  teleported(): void {
    if (this.#overlay?.container) this.#close();
    this.#link.client.stowCursor();
  }

  /** The client has started afresh, with no window open. */
  reset(): void {
    this.#overlay = undefined;
    this.#heldSlot = undefined;
    this.resend();
  }

  update(): void {
    const { player, connection } = this.#link;
    this.#reconcile();
    this.#draw();
    const slot = player.belongings.heldSlot;
    if (slot !== this.#heldSlot) connection.write('held_item_slot', { slot });
    this.#heldSlot = slot;
  }

  /** Opens and closes windows, so that the client has the one that it should. */
  #reconcile(): void {
    const { player } = this.#link;
    const { menu } = player.display;
    const open = this.#overlay;
    if (menu) {
      const fits = open && !open.container && open.size === menu.slots.length;
      const same = fits && (open.title === menu.title || sameJson(open.title, menu.title));
      if (!same) this.#open(menu.title, menu.slots.length, undefined);
    } else if (open) {
      const at = open.container;
      const usable = at && isContainer(player.world.getBlock(at)) && reachesBlock(this.#link, at);
      if (!usable || player.dead) this.#close();
    }
  }

  #draw(): void {
    const { player } = this.#link;
    const { belongings, inventory } = player;
    const { menu } = player.display;
    const container = this.#overlay?.container;
    const block = container && player.world.getBlock(container);
    const changed = this.#sources.changed(inventory, belongings.cursor, menu, block);
    if (!changed && !this.#pane.inDoubt) return;
    if (menu) {
      const own = Array.from({ length: SLOTS }, (_, i) => (menu.ownSlots ?? inventory)[i] ?? null);
      this.#pane.show([...own, ...menu.slots], null);
    } else {
      this.#pane.show([...inventory, ...(block ? contentsOf(block) : [])], belongings.cursor);
    }
  }

  #click(packet: Reader): void {
    const { player, client, connection, catalogue } = this.#link;
    this.#reconcile();
    this.resend();
    const [pane, overlay] = [this.#pane, this.#overlay];
    if (packet.varint() !== pane.id) return;
    const click = readClick(packet, pane.layout);
    if (overlay && !overlay.container) {
      const menuClick = toMenuClick(click);
      if (menuClick) player.display.clickMenu(menuClick);
    } else {
      const move = pane.decoder.decode(click);
      const refused = move && !client.clickSlot(move, overlay?.container);
      if (refused && overlay) this.#close();
    }
    if (overlay && click.mode === 'swap' && click.button === OFF_HAND) {
      // The one slot that a click can change, and that a chest window does not have.
      const item = catalogue.slot(player.inventory[OFF_HAND]);
      const slot = INVENTORY_LAYOUT.indexOf(OFF_HAND);
      connection.write('set_slot', { windowId: 0, stateId: 0, slot, item });
    }
  }

  #open(title: Text, size: number, container: Position | undefined): void {
    const windowId = (this.#lastId = (this.#lastId % WINDOW_IDS) + 1);
    const pane = new Pane(this.#link, windowId, chestLayout(size));
    this.#overlay = { pane, title, size, container };
    this.#link.client.stowCursor();
    const window = { windowId, inventoryType: size / 9 - 1, windowTitle: textNbt(title) };
    this.#link.connection.write('open_window', window);
  }

  #close(): void {
    this.#link.connection.write('close_window', { windowId: this.#pane.id });
    this.#overlay = undefined;
    this.#link.client.stowCursor();
    this.resend();
  }

  #closedByClient(): void {
    const { player, client } = this.#link;
    const closed = this.#overlay;
    this.#overlay = undefined;
    this.resend();
    if (closed && !closed.container) player.display.closeMenu();
    else if (!client.stowCursor()) client.clickSlot({ kind: 'throw', amount: 'all' });
  }
}
