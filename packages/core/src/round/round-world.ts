import { show, type Logger } from '@arenakit/base';
import type { Arena } from '../contracts/arena.js';
import { InvalidLocationError } from '../contracts/errors.js';
import type { HostWorld } from '../contracts/host/host-world.js';
import type { Host } from '../contracts/host/host.js';
import { readBlock, type Block, type BlockInput } from '../contracts/world/block.js';
import { boundsBetween, contains, positionsIn, type Bounds } from '../contracts/world/bounds.js';
import type { ItemInput } from '../contracts/world/item.js';
import { assertPosition, blockKey, type Position } from '../contracts/world/position.js';
import type { RaycastHit, ArenaWorld } from '../contracts/world/world.js';
import type { CapabilityChecker } from '../kernel/capabilities.js';
import type { Worlds } from '../kernel/worlds.js';
import type { ArenaRollback } from '../recovery/rollback/arena-rollback.js';
import type { Rollbacks } from '../recovery/rollback/rollbacks.js';
import type { ArenaUse } from './arena-use.js';
import type { Roster } from './members/roster.js';
import { firstHit, readRay } from './raycast.js';

interface RoundWorldRound {
  readonly server: {
    readonly host: Pick<Host, 'entities'>;
    readonly rollbacks: Rollbacks;
    readonly worlds: Worlds;
    readonly capabilities: CapabilityChecker;
  };
  readonly plugin: { readonly log: Logger };
  readonly roster: Roster;
  readonly arena: Arena;
  readonly arenaUse: ArenaUse;
  assertLive(): void;
}

/**
 * The arena's world as `round.world` shows it. Every change is rolled back, with or without bounds.
 */
export class RoundWorld implements ArenaWorld {
  readonly #round: RoundWorldRound;

  constructor(round: RoundWorldRound) {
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
    const rollback = this.#rollback();
    if (rollback) this.#logOutsideBaseline(rollback, boundsBetween(from, to));
    this.#world.fill(from, to, block);
  }

  dropItem(position: Position, item: ItemInput): void {
    const rollback = this.#rollback();
    rollback?.commit();
    this.#world.dropItem(position, item, rollback?.arenaKey);
  }

  raycast(from: Position, direction: Position, distance: number): RaycastHit | undefined {
    const ray = readRay(from, direction, distance);
    const { server, plugin, roster } = this.#round;
    if (!server.capabilities.supports('raycast', 'world.raycast', plugin.log)) return undefined;
    const players = roster.members
      .filter(({ spectating, away, body }) => !spectating && !away && !body.dead)
      .map(({ body }) => body);
    const tag = this.#round.arenaUse.rollback?.arenaKey;
    const entities = tag === undefined ? [] : server.host.entities?.tagged(this.name, tag);
    return firstHit(ray, this.#world, players, entities ?? []);
  }

  wasPlaced(position: Position): boolean {
    const block = this.getBlock(position);
    return this.#round.arenaUse.rollback?.placed.has(position, block) ?? false;
  }

  get #world(): HostWorld {
    return this.#round.server.worlds.require(this.name);
  }

  /** Returns undefined for an idle arena. A change to an idle arena is permanent. */
  #rollback(): ArenaRollback | undefined {
    const { arenaUse, arena } = this.#round;
    if (arenaUse.rollback) return arenaUse.rollback;
    this.#round.assertLive();
    if (arenaUse.idle) return undefined;
    throw new InvalidLocationError(
      `Arena ${show(arena.id)} is being restored, so a change now would stay. Wait for round:reset.`,
    );
  }

  #logOutsideBaseline(rollback: ArenaRollback, box: Bounds): void {
    const { bounds } = rollback.place;
    if (bounds && contains(bounds, box.min) && contains(bounds, box.max)) return;
    const other = this.#round.server.rollbacks
      .overlapping(this.name, box)
      .find((found) => found !== rollback);
    if (other) {
      throw new InvalidLocationError(
        `The blocks from ${blockKey(box.min)} to ${blockKey(box.max)} reach into ` +
          `arena ${show(other.place.arena)}, which another round is using.`,
      );
    }
    const world = this.#world;
    for (const position of positionsIn(box)) {
      if (!bounds || !contains(bounds, position)) rollback.log(position, world.getBlock(position));
    }
  }
}
