import {
  contains,
  Stage,
  type Bounds,
  type Cancellable,
  type FeatureContext,
  type Minigame,
  type Round,
} from '@arenakit/core';
import { overlaps } from '@arenakit/core/internal';

/** The area of a paste that is in progress. */
export interface PasteArea {
  readonly world: string;
  readonly bounds: Bounds;
  /** True if a rollback has changed blocks in the area since the paste began. */
  overwritten?: boolean;
}

/**
 * Returns whether a round overlaps the area. For an arena without bounds, the positions of its
 * spawns and players are used.
 */
function touches({ arena, players }: Round, { world, bounds }: PasteArea): boolean {
  if (arena.world !== world) return false;
  if (arena.bounds) return overlaps(arena.bounds, bounds);
  const spots = [...arena.spawns, ...players.map(({ location }) => location)];
  return spots.some((spot) => contains(bounds, spot));
}

/**
 * Tracks the pastes in progress, and keeps them apart from the rounds of every plugin. A paste
 * would disturb a round, and the round's rollback would undo the paste.
 */
export class ActivePastes {
  readonly open = new Set<PasteArea>();
  readonly #games = new Set<Minigame>();

  constructor(engine: FeatureContext) {
    engine.extensions.restoreListeners.register((world, bounds) => {
      for (const area of this.open) {
        if (area.world === world && overlaps(area.bounds, bounds)) area.overwritten = true;
      }
    });
  }

  watch(mg: Minigame): void {
    this.#games.add(mg);
    mg.onClose(() => this.#games.delete(mg));
    const cancelDuringPaste = ({ round, cancel }: { round: Round } & Cancellable): void => {
      if (round.stage === Stage.WAITING && this.#covers(round)) cancel();
    };
    for (const event of ['player:join', 'round:prepare', 'round:start'] as const) {
      mg.on(event, cancelDuringPaste, Infinity);
    }
  }

  /** Returns a round that is using part of this area, if there is one. */
  roundUsing(area: PasteArea): Round | undefined {
    return [...this.#games]
      .flatMap(({ rounds }) => rounds)
      .filter(({ stage, players }) => stage !== Stage.WAITING || players.length > 0)
      .find((round) => touches(round, area));
  }

  #covers(round: Round): boolean {
    return this.open.size > 0 && [...this.open].some((area) => touches(round, area));
  }
}
