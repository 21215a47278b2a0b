import type { Block } from '../world/block.js';
import type { Position } from '../world/position.js';
import type { HostPlayer } from './player.js';

/** A button or a pressure plate, at the moment when it goes down or comes up. */
export interface Press {
  readonly kind: 'button' | 'plate';
  readonly position: Position;
  /** The block after the change. */
  readonly block: Block;
}

/** Receives the reports about one player's press of a button or a plate. */
export interface PressListener {
  /** The tag of the player's round. `clearItems` must also end the presses that carry its tag. */
  readonly tag: string | undefined;
  /** Returns false when the player no longer counts, for example as a spectator. */
  mayHold(): boolean;
  pressed(press: Press): void;
  /** Call this when the last press with this tag on that block has ended. */
  released(press: Press): void;
}

/**
 * The calls about buttons, levers and pressure plates. A host must never save or capture a button
 * or a plate in its pressed state.
 */
export interface SwitchListener {
  /** Returns undefined if the player may not press this block. For a click, ask `mayInteract` too. */
  mayPress(player: HostPlayer, position: Position): PressListener | undefined;
  pulled(
    player: HostPlayer,
    lever: { readonly position: Position; readonly block: Block; readonly on: boolean },
  ): void;
}
