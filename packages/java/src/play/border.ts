import type { HostBorder } from '@arenakit/core';
import { borderAfter } from '@arenakit/core/internal';
import type { HeadlessPlayer } from '@arenakit/headless';
import type { SessionContext } from './session-context.js';

/** The border that a client starts with. It is at the edge of the world. */
const WIDEST = 59_999_968;
const NO_BORDER: HostBorder = {
  center: { x: 0, z: 0 },
  size: WIDEST,
  finalSize: WIDEST,
  ticks: 0,
  damage: 0,
};
/** The edges of the screen turn red when the player is this near to the border. */
const WARNING_BLOCKS = 2;

/** Sends a client its border. The client moves the border by itself, and cannot walk through it. */
export class BorderSync {
  readonly #context: SessionContext;
  #shown: HeadlessPlayer['border'];
  #outdated = false;

  constructor(context: SessionContext) {
    this.#context = context;
  }

  /** Call this after the client has entered a world, which may have removed its border. */
  reset(): void {
    this.#outdated = this.#shown !== undefined;
  }

  update(): void {
    const { player, connection } = this.#context;
    const { border } = player;
    if (border === this.#shown && !this.#outdated) return;
    this.#shown = border;
    this.#outdated = false;
    const { center, size, finalSize, ticks } = border
      ? borderAfter(border.shape, player.host.ticks - border.setAt)
      : NO_BORDER;
    connection.write('initialize_world_border', {
      x: center.x,
      z: center.z,
      oldDiameter: size,
      newDiameter: finalSize,
      speed: connection.protocol.adapter.borderTime(ticks),
      portalTeleportBoundary: WIDEST / 2,
      warningBlocks: WARNING_BLOCKS,
      warningTime: 0,
    });
  }
}
