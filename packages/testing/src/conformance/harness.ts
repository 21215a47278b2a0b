import type { Host, Position } from '@arenakit/core';

/**
 * One connected client, as the conformance suite drives it. An action resolves once the host has
 * handled it, whether it was allowed or not. The suite stays within reach and takes small steps.
 */
export interface Actor {
  /** What the client has been shown, as plain strings. */
  readonly messages: readonly string[];
  /** Whether this client is shown that player. */
  canSee(other: { readonly id: string; readonly name: string }): boolean;
  moveTo(position: Position): Promise<unknown>;
  breakBlock(position: Position): Promise<unknown>;
  /** The block is in its hand, and there is a solid one below the position. */
  placeBlock(position: Position, block: string): Promise<unknown>;
  /** Places the sign in its hand, and writes on it. */
  writeSign(position: Position, lines: readonly string[]): Promise<unknown>;
  /** With the right button. */
  clickBlock(position: Position): Promise<unknown>;
  attack(other: { readonly id: string; readonly name: string }): Promise<unknown>;
  /** The stack in its hand. */
  drop(): Promise<unknown>;
  /** A slot of the hotbar. */
  hold(slot: number): Promise<unknown>;
  /** A right click on the air. */
  useItem(): Promise<unknown>;
  swapHands(): Promise<unknown>;
  /** Starts, or goes on. */
  sneak(): Promise<unknown>;
  /** With the left button, in the menu that it has been sent. */
  clickSlot(slot: number): Promise<unknown>;
  respawn(): Promise<unknown>;
  chat(message: string): Promise<unknown>;
  command(line: string): Promise<unknown>;
  disconnect(): Promise<unknown>;
}

/** A fresh host with no engine attached, and the means to drive it. */
export interface HostHarness {
  readonly host: Host;
  /** In survival mode. The dead must wait for `respawn`. */
  connect(name: string, options: { locale: string; permissions: string[] }): Promise<Actor>;
  /** Resolves when at least this many ticks have run. */
  advance(ticks: number): Promise<void>;
  close(): Promise<void>;
}
