import type { Block, BlockInput, Item, ItemInput, Position, World } from '@arenakit/core';
import { signLines } from '@arenakit/core/internal';
import type { HeadlessWorld, NaturalChange } from '@arenakit/headless';
import { toPlain } from '@arenakit/text';

/** A world as a test sees it. Its writes ask nobody, as a world editor's would not. */
export class TestWorld implements World {
  readonly name: string;
  readonly #world: HeadlessWorld;

  /** @internal */
  constructor(world: HeadlessWorld) {
    this.name = world.name;
    this.#world = world;
  }

  /** What lies on the ground. */
  get droppedItems(): Item[] {
    return this.#world.items.all.map(({ item }) => item);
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

  /** Four plain lines, which are empty where there is no sign. */
  getSign(position: Position): string[] {
    return signLines(this.getBlock(position)).map((line) => toPlain(line));
  }

  /** Has the world do something by itself, such as burn. Returns whether the engine allowed it. */
  change(change: NaturalChange): boolean {
    return this.#world.change(change);
  }
}
