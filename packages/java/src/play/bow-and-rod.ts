import { isDrawn } from '@arenakit/headless/internal';
import type { SessionContext } from './session-context.js';

/** Passes the use of bows, crossbows, tridents, fishing rods and thrown items on to the host. */
export class BowAndRodHandler {
  readonly #context: SessionContext;
  #isDrawing = false;

  constructor(context: SessionContext) {
    this.#context = context;
  }

  use(slot: number): void {
    const { player, client } = this.#context;
    const item = player.inventory[slot];
    if (!item) return;
    this.#isDrawing = isDrawn(item) && client.startUsing(slot);
    if (!this.#isDrawing) client.throwItem(slot);
  }

  release(): void {
    if (this.#isDrawing) this.#context.client.release();
    this.#isDrawing = false;
  }

  cancel(): void {
    if (this.#isDrawing) this.#context.client.stopUsing();
    this.#isDrawing = false;
  }
}
