import {
  signLines,
  type Block,
  type BlockInput,
  type Entity,
  type Item,
  type ItemInput,
  type Position,
  type World,
} from '@arenakit/core';
import type { HeadlessWorld, NaturalChange } from '@arenakit/headless';
import { toPlain } from '@arenakit/text';

/** Lets a test read and edit a world. As with a world editor, the engine cannot refuse an edit. */
export class TestWorld implements World {
  readonly name: string;
  readonly #world: HeadlessWorld;

  /** @internal */
  constructor(world: HeadlessWorld) {
    this.name = world.name;
    this.#world = world;
  }

  /** The items that lie on the ground. */
  get droppedItems(): Item[] {
    return this.#world.items.all.map(({ item }) => item);
  }

  /** The entities of all rounds, and those outside the rounds. */
  get entities(): Entity[] {
    return this.#world.entities.all;
  }

  getBlock(position: Position): Block {
    return this.#world.getBlock(position);
  }

  setBlock(position: Position, block: BlockInput): void {
    this.#world.setBlock(position, block);
  }

  fill(from: Position, to: Position, block: BlockInput): void {
    this.#world.fill(from, to, block);
  }

  dropItem(position: Position, item: ItemInput): void {
    this.#world.dropItem(position, item);
  }

  /** Returns the four lines of a sign as plain strings. They are empty if there is no sign. */
  getSign(position: Position): string[] {
    return signLines(this.getBlock(position)).map((line) => toPlain(line));
  }

  /** Makes a natural change, such as burning a block. Returns whether the engine allowed it. */
  change(change: NaturalChange): boolean {
    return this.#world.change(change);
  }
}
