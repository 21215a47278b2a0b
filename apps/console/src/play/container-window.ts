import { blockType, type Position } from '@arenakit/core';
import { distance, SLOTS, STORAGE_SLOTS, withoutNamespace } from '@arenakit/core/internal';
import type { Client } from '@arenakit/headless';
import { literal } from '@arenakit/text';
import type { ContainerView } from '../view/player-view.js';

/** A window closes when its player is further than this from the container, as in Minecraft. */
const FARTHEST = 8;

/**
 * The chest, barrel or shulker box that a browser player has open. The page has no cursor, so a click
 * moves a whole stack to the other side, as a shift-click does in Minecraft.
 */
export class ContainerWindow implements ContainerView {
  readonly #client: Client;
  #position: Position | undefined;

  constructor(client: Client) {
    this.#client = client;
  }

  /** This is undefined while no container is open. */
  get shown(): ContainerView['shown'] {
    const { world, inventory } = this.#client.player;
    const slots = this.#position && this.#client.readContainer(this.#position);
    if (!this.#position || !slots) return undefined;
    const name = withoutNamespace(blockType(world.getBlock(this.#position))).replaceAll('_', ' ');
    return { title: literal(name), slots, ownSlots: inventory.slice(0, STORAGE_SLOTS) };
  }

  open(position: Position): void {
    this.#position = position;
    this.step();
  }

  close(): void {
    this.#position = undefined;
  }

  /** Closes the window if a menu has opened, or the container is gone or far. Call it once a tick. */
  step(): void {
    if (!this.#position) return;
    const { display, location } = this.#client.player;
    const isGone = this.#client.containerParts(this.#position).length === 0;
    if (display.menu || isGone || distance(location, this.#position) > FARTHEST) this.close();
  }

  click(area: 'menu' | 'own', slot: number): boolean {
    this.step();
    const { shown } = this;
    if (!shown || slot >= (area === 'menu' ? shown.slots : shown.ownSlots).length) return false;
    const place = area === 'menu' ? SLOTS + slot : slot;
    return this.#client.clickSlot({ kind: 'shift', slot: place }, this.#position);
  }
}
