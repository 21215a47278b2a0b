import { show } from '@arenakit/base';
import { InvalidLocationError } from '../errors.js';
import type { HostWorld } from '../host/host.js';
import type { Claim } from '../rollback/claim.js';
import { readBlock, type Block, type BlockInput } from '../world/block.js';
import { boundsBetween, contains, positionsIn, type Bounds } from '../world/bounds.js';
import type { ItemInput } from '../world/item.js';
import { assertPosition, blockKey, type Position } from '../world/position.js';
import type { World } from '../world/world.js';
import type { RoundRuntime } from './runtime.js';

/** The arena's world as a round changes it: whatever is done here is undone, bounds or no bounds. */
export class RoundWorld implements World {
  readonly #round: RoundRuntime;

  constructor(round: RoundRuntime) {
    this.#round = round;
  }

  get name(): string {
    return this.#round.arena.world;
  }

  getBlock(position: Position): Block {
    return this.#world.getBlock(position);
  }

  setBlock(position: Position, block: BlockInput): void {
    this.fill(position, position, block);
  }

  fill(from: Position, to: Position, input: BlockInput): void {
    assertPosition(from, 'A block position');
    assertPosition(to, 'A block position');
    const block = readBlock(input);
    const claim = this.#claim();
    if (claim) this.#logOutsideBaseline(claim, boundsBetween(from, to));
    this.#world.fill(from, to, block);
  }

  dropItem(position: Position, item: ItemInput): void {
    const claim = this.#claim();
    claim?.commit();
    this.#world.dropItem(position, item, claim?.owner);
  }

  get #world(): HostWorld {
    return this.#round.services.world(this.name);
  }

  /** Undefined for an idle arena, where a change is part of what it returns to. */
  #claim(): Claim | undefined {
    const { lease, arena } = this.#round;
    if (lease.claim) return lease.claim;
    this.#round.assertLive();
    if (lease.idle) return undefined;
    throw new InvalidLocationError(
      `Arena ${show(arena.id)} is being restored, so a change now would stay. Wait for round:reset.`,
    );
  }

  #logOutsideBaseline(claim: Claim, box: Bounds): void {
    const { bounds } = claim.site;
    if (bounds && contains(bounds, box.min) && contains(bounds, box.max)) return;
    const other = this.#round.services.claims.overlapping(this.name, box).find((c) => c !== claim);
    if (other) {
      throw new InvalidLocationError(
        `The blocks from ${blockKey(box.min)} to ${blockKey(box.max)} reach into ` +
          `arena ${show(other.site.arena)}, which another round is using.`,
      );
    }
    const world = this.#world;
    for (const position of positionsIn(box)) {
      if (!bounds || !contains(bounds, position)) claim.log(position, world.getBlock(position));
    }
  }
}
