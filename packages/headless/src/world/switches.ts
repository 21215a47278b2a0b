import { memoized } from '@arenakit/base';
import {
  blockKey,
  blockProperties,
  blockType,
  type Block,
  type HostPlayer,
  type Position,
  type PressListener,
} from '@arenakit/core';
import { switchFacts, type SwitchFacts } from '@arenakit/game-data';
import { withProperty } from './shapes.js';

/** One state of a button, a lever or a plate. */
export interface Switch extends SwitchFacts {
  readonly isOn: boolean;
}

/** Takes a block's state. Returns false for any other block. */
export const switchOf = memoized((state): Switch | false => {
  const facts = switchFacts(blockType({ state }));
  if (!facts) return false;
  const { name, off } = facts.property;
  return { ...facts, isOn: (blockProperties({ state })[name] ?? off) !== off };
});

export function switched(block: Block, { property }: Switch, to: 'on' | 'off'): Block {
  return withProperty(block, property.name, property[to]);
}

/** Returns a pressed button or plate as it is when nobody presses it, and any other block as it is. */
export function unpressed(block: Block): Block {
  const found = switchOf(block.state);
  return found && found.isOn && found.kind !== 'lever' ? switched(block, found, 'off') : block;
}

/** One player's press of a button or a plate. */
export interface HeldPress {
  readonly player: HostPlayer;
  readonly listener: PressListener;
  readonly position: Position;
  /** The block that the world stores. */
  readonly up: Block;
  /** The block that the world shows while the press lasts. */
  readonly down: Block;
  /** The tick at which the press ends, unless the player is still on the plate. */
  endsAt: number;
}

/**
 * The buttons and plates of one world that are down. They are kept apart from the world's chunks,
 * so no save, snapshot or copy of the world ever contains a pressed one.
 */
export class Presses {
  readonly #byPosition = new Map<string, readonly HeldPress[]>();

  get all(): HeldPress[] {
    return [...this.#byPosition.values()].flat();
  }

  get isEmpty(): boolean {
    return this.#byPosition.size === 0;
  }

  at(position: Position): readonly HeldPress[] {
    return this.#byPosition.get(blockKey(position)) ?? [];
  }

  /** Returns the block to show for one that is stored at this position. */
  shown(position: Position, stored: Block): Block {
    if (this.isEmpty || !switchOf(stored.state)) return stored;
    return this.at(position).find(({ up }) => up.state === stored.state)?.down ?? stored;
  }

  add(press: HeldPress): void {
    this.#byPosition.set(blockKey(press.position), [...this.at(press.position), press]);
  }

  /** Ends the presses of one round, and returns their positions. */
  endAll(tag: string): Position[] {
    const ended = this.all.filter(({ listener }) => listener.tag === tag);
    for (const press of ended) this.delete(press);
    return ended.map(({ position }) => position);
  }

  /** Returns false if the press had already ended. */
  delete(press: HeldPress): boolean {
    const before = this.at(press.position);
    const others = before.filter((other) => other !== press);
    if (others.length > 0) this.#byPosition.set(blockKey(press.position), others);
    else this.#byPosition.delete(blockKey(press.position));
    return others.length < before.length;
  }
}
