import { sameJson } from '@arenakit/base';
import { blockKey, blockType, type Block, type Position } from '@arenakit/core';
import { OFF_HAND, SLOTS } from '@arenakit/core/internal';
import { contentsOf } from '@arenakit/headless/internal';
import { parse, type Text } from '@arenakit/text';
import type { Handlers } from '../../wire/connection.js';
import { within, type PacketReader } from '../../wire/packet-reader.js';
import type { SessionContext } from '../session-context.js';
import type { MovementHandler } from '../movement.js';
import { reachesBlock } from '../reach.js';
import { ChangeDetector } from '../change-detector.js';
import { readClick, toMenuClick } from './clicks.js';
import { CreativeInventory } from './creative.js';
import { chestLayout, INVENTORY_LAYOUT } from './layout.js';
import { WindowState } from './window-state.js';

const CHEST_SLOTS = 27;
const WINDOW_IDS = 100;

/**
 * A chest window that is open over the inventory. Without a `container`, it shows the player's
 * menu.
 */
interface Overlay {
  readonly windowState: WindowState;
  readonly title: Text;
  readonly size: number;
  readonly container: OpenContainer | undefined;
}

interface OpenContainer {
  /** The block that the player clicked. */
  readonly position: Position;
  /** The blocks that hold the items. A double chest has two. */
  readonly parts: readonly Position[];
}

function titleOf(block: Block, size: number): Text {
  if (size > CHEST_SLOTS) return parse('<lang:container.chestDouble>');
  const name = /(barrel|shulker_box)$/.exec(blockType(block))?.[0] ?? 'chest';
  return parse(`<lang:container.${name.replace('_b', 'B')}>`);
}

/**
 * Handles the inventory, and the container or menu that is open over it. The host decides each
 * click.
 */
export class WindowHandler {
  readonly #context: SessionContext;
  readonly #inventory: WindowState;
  readonly #creative: CreativeInventory;
  readonly #movement: MovementHandler;
  #overlay: Overlay | undefined;
  #lastId = 0;
  #heldSlot: number | undefined;
  /** Detects when the items of the open window have changed. */
  readonly #changeDetector = new ChangeDetector();

  constructor(context: SessionContext, movement: MovementHandler) {
    this.#context = context;
    this.#movement = movement;
    this.#inventory = new WindowState(context, 0, INVENTORY_LAYOUT);
    this.#creative = new CreativeInventory(context, this.#inventory);
  }

  readonly handlers: Handlers = {
    window_click: (packet) => this.#click(packet),
    close_window: (packet) => {
      if (packet.varint() === this.#windowState.id) this.#closedByClient();
    },
    set_creative_slot: (packet) => {
      if (!this.inventoryIsCurrent || !this.#creative.set(packet)) this.resend();
      this.#changeDetector.forget();
    },
  };

  get #windowState(): WindowState {
    return this.#overlay?.windowState ?? this.#inventory;
  }

  /**
   * It is false while a menu or a container is open, and until a teleport is confirmed. A packet
   * that was sent before a join or a leave would change the wrong inventory.
   */
  get inventoryIsCurrent(): boolean {
    return this.#movement.teleportConfirmed && !this.#overlay && !this.#context.player.display.menu;
  }

  hold(slot: number): void {
    this.#heldSlot = within(slot, 0, 8, 'a slot');
    this.#context.client.hold(slot);
  }

  /** Makes the next tick send the whole window, which undoes the client's predictions. */
  resend(): void {
    this.#windowState.invalidate();
  }

  openContainer(position: Position): void {
    const { player, client } = this.#context;
    const parts = client.containerParts(position);
    if (player.display.menu || parts.length === 0) return;
    const size = parts.length * CHEST_SLOTS;
    this.#open(titleOf(player.world.getBlock(position), size), size, { position, parts });
  }

  /** Closes an open container, but not a menu. Every join and every leave includes a teleport. */
  teleported(): void {
    if (this.#overlay?.container) this.#close();
    this.#context.client.stowCursor();
  }

  /** Call this after the client has entered a world, which closes its windows. */
  reset(): void {
    this.#overlay = undefined;
    this.#heldSlot = undefined;
    this.resend();
  }

  update(): void {
    const { player, connection, lids } = this.#context;
    this.#reconcile();
    lids.setOpen(player, this.#overlay?.container?.parts);
    this.#draw();
    const slot = player.belongings.heldSlot;
    if (slot !== this.#heldSlot) connection.write('held_item_slot', { slot });
    this.#heldSlot = slot;
  }

  /** Opens or closes a window, so that the client shows the right one. */
  #reconcile(): void {
    const { player } = this.#context;
    const { menu } = player.display;
    const open = this.#overlay;
    if (menu) {
      const fits = open && !open.container && open.size === menu.slots.length;
      const same = fits && (open.title === menu.title || sameJson(open.title, menu.title));
      if (!same) this.#open(menu.title, menu.slots.length, undefined);
    } else if (open && !(open.container && this.#isUsable(open.container))) {
      this.#close();
    }
  }

  /** Returns false if the container is gone or out of reach, or has gained or lost a half. */
  #isUsable({ position, parts }: OpenContainer): boolean {
    const partsNow = this.#context.client.containerParts(position);
    const isSame = partsNow.map(blockKey).join(' ') === parts.map(blockKey).join(' ');
    return isSame && reachesBlock(this.#context, position);
  }

  #draw(): void {
    const { player } = this.#context;
    const { belongings, inventory } = player;
    const { menu } = player.display;
    const blocks = this.#overlay?.container?.parts.map((part) => player.world.getBlock(part));
    // A menu and a container are never open together.
    const first = menu ?? blocks?.[0];
    const changed = this.#changeDetector.changed(inventory, belongings.cursor, first, blocks?.[1]);
    if (!changed && !this.#windowState.needsResend) return;
    if (menu) {
      const own = Array.from({ length: SLOTS }, (_, i) => (menu.ownSlots ?? inventory)[i] ?? null);
      this.#windowState.show([...own, ...menu.slots], null);
    } else {
      this.#windowState.show(
        [...inventory, ...(blocks?.flatMap(contentsOf) ?? [])],
        belongings.cursor,
      );
    }
  }

  #click(packet: PacketReader): void {
    const { player, client, connection, encoder } = this.#context;
    this.#reconcile();
    this.resend();
    const windowState = this.#windowState;
    const overlay = this.#overlay;
    if (packet.varint() !== windowState.id) return;
    const click = readClick(packet, windowState.layout);
    if (overlay && !overlay.container) {
      const menuClick = toMenuClick(click);
      if (menuClick) player.display.clickMenu(menuClick);
    } else {
      const move = windowState.decoder.decode(click);
      const refused = move && !client.clickSlot(move, overlay?.container?.position);
      if (refused && overlay) this.#close();
    }
    if (overlay && click.mode === 'swap' && click.button === OFF_HAND) {
      // The off hand is the only slot that a click can change and that a chest window does not
      // show.
      const item = encoder.slot(player.inventory[OFF_HAND]);
      const slot = INVENTORY_LAYOUT.indexOf(OFF_HAND);
      connection.write('set_slot', { windowId: 0, stateId: 0, slot, item });
    }
  }

  #open(title: Text, size: number, container: OpenContainer | undefined): void {
    const windowId = (this.#lastId = (this.#lastId % WINDOW_IDS) + 1);
    const windowState = new WindowState(this.#context, windowId, chestLayout(size));
    this.#overlay = { windowState, title, size, container };
    this.#context.client.stowCursor();
    const windowTitle = this.#context.encoder.text(title);
    const window = { windowId, inventoryType: size / 9 - 1, windowTitle };
    this.#context.connection.write('open_window', window);
  }

  #close(): void {
    this.#context.connection.write('close_window', { windowId: this.#windowState.id });
    this.#overlay = undefined;
    this.#context.client.stowCursor();
    this.resend();
  }

  #closedByClient(): void {
    const { player, client } = this.#context;
    const closed = this.#overlay;
    this.#overlay = undefined;
    this.resend();
    if (closed && !closed.container) player.display.closeMenu();
    else if (!client.stowCursor()) client.clickSlot({ kind: 'throw', amount: 'all' });
  }
}
