import { CHANGE_KEYS } from '../contracts/config-keys.js';
import type { ArenaInUse, ChangeCause, HostListener } from '../contracts/host/listener.js';
import type { Block } from '../contracts/world/block.js';
import type { Bounds } from '../contracts/world/bounds.js';
import type { Position } from '../contracts/world/position.js';
import type { ArenaRollback } from '../recovery/rollback/arena-rollback.js';
import type { Rollbacks } from '../recovery/rollback/rollbacks.js';

/** Shows a host the parts of a rollback that it needs. */
class ArenaView implements ArenaInUse {
  readonly bounds: Bounds;
  readonly tag: string;
  readonly #rollback: ArenaRollback;

  constructor(rollback: ArenaRollback, bounds: Bounds) {
    this.bounds = bounds;
    this.tag = rollback.arenaKey;
    this.#rollback = rollback;
  }

  get state(): ArenaInUse['state'] {
    if (!this.#rollback.config) return 'closed';
    return this.#rollback.durable ? 'open' : 'saving';
  }

  allows(cause: ChangeCause): boolean {
    return this.#rollback.config?.get(CHANGE_KEYS[cause]) ?? false;
  }

  markPlaced(position: Position, block: Block): void {
    this.#rollback.placed.add(position, block);
  }
}

/** Tells a host where its world may change by itself. */
export function arenaRules({
  rollbacks,
}: {
  readonly rollbacks: Rollbacks;
}): Pick<HostListener, 'arenaAt'> {
  const views = new WeakMap<ArenaRollback, ArenaView>();
  return {
    arenaAt(world, position) {
      const rollback = rollbacks.at(world, position);
      if (!rollback?.config || !rollback.place.bounds) return undefined;
      let view = views.get(rollback);
      if (!view) views.set(rollback, (view = new ArenaView(rollback, rollback.place.bounds)));
      return view;
    },
  };
}
