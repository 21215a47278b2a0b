import {
  TICKS_PER_SECOND,
  type HostBorder,
  type HostPlayer,
  type Position,
  type Round,
} from '@arenakit/core';
import { borderAfter, FARTHEST, isInsideBorder } from '@arenakit/core/internal';
import type { Scoped } from '@arenakit/ui';
import { bodyOf, LinkedScope, type UiContext } from '@arenakit/ui/internal';
import * as z from 'zod/mini';
import { readOptions } from './options.js';

export interface BorderOptions extends Scoped {
  /** The default is the middle of the arena's bounds. An arena without bounds needs this option. */
  readonly center?: Pick<Position, 'x' | 'z'> | undefined;
  /** The length of a side, in blocks. By default, the border just surrounds the arena's bounds. */
  readonly size?: number | undefined;
  /** The health that a player loses in each second outside the border. The default is 2. */
  readonly damage?: number | undefined;
}

/** A square wall that the players of one round see. It hurts the ones who are outside it. */
export interface Border {
  readonly center: Pick<Position, 'x' | 'z'>;
  /** The length of a side at this moment. */
  readonly size: number;
  /** This is false after the border has been removed or replaced. */
  readonly present: boolean;
  /** The height of the position does not matter. */
  contains(position: Position): boolean;
  /** Shrinks or grows at a steady speed, for up to a day. Without `seconds`, it changes at once. */
  resize(size: number, options?: { readonly seconds?: number | undefined }): void;
  remove(): void;
}

const DEFAULT_DAMAGE = 2;
const SECONDS_PER_DAY = 86_400;

const coordinate = z.number().check(z.gte(-FARTHEST), z.lte(FARTHEST));
const sideLength = z.number().check(z.gte(0), z.lte(FARTHEST));
const borderSchema = z.strictObject({
  center: z.object({ x: coordinate, z: coordinate }),
  size: sideLength,
  damage: z.number().check(z.gte(0)),
});
const resizeSchema = z.strictObject({
  size: sideLength,
  seconds: z.optional(z.number().check(z.gte(0), z.lte(SECONDS_PER_DAY))),
});

function readBorder({ arena: { bounds } }: Round, options: BorderOptions): HostBorder {
  const filled = { ...options, damage: options.damage ?? DEFAULT_DAMAGE };
  if (bounds) {
    // The bounds name blocks, so they end one block after `max`.
    const { min } = bounds;
    const end = { x: bounds.max.x + 1, z: bounds.max.z + 1 };
    const { x, z } = (filled.center ??= { x: (min.x + end.x) / 2, z: (min.z + end.z) / 2 });
    filled.size ??= 2 * Math.max(x - min.x, end.x - x, z - min.z, end.z - z);
  }
  const { center, size, damage } = readOptions('A border', borderSchema, filled);
  return { center: Object.freeze(center), size, finalSize: size, ticks: 0, damage };
}

/** Keeps a border on each player of a round, including those who join or reconnect later. */
export class RoundBorder implements Border {
  readonly #context: UiContext;
  readonly #lifetime: LinkedScope;
  readonly #viewers = new Set<HostPlayer>();
  #shape: HostBorder;
  #changedAt: number;

  /** `previous` is the round's border so far. It is removed only if the options are valid. */
  constructor(context: UiContext, round: Round, options: BorderOptions, previous?: Border) {
    const { scope, ...shape } = options;
    this.#context = context;
    this.#shape = readBorder(round, shape);
    this.#changedAt = context.engine.scheduler.now;
    this.#lifetime = new LinkedScope(scope, round);
    this.#lifetime.onClose(round.onArenaRelease(this.#lifetime.close));
    previous?.remove();
    context.forEachViewer(round, this.#lifetime, (viewer, viewerScope) => {
      const player = context.engine.host.getPlayer(bodyOf(viewer).id);
      if (!player) return;
      this.#viewers.add(player);
      player.setBorder?.(this.#current);
      viewerScope.onClose(() => {
        this.#viewers.delete(player);
        if (player.online) player.setBorder?.(undefined);
      });
    });
  }

  get center(): Border['center'] {
    return this.#shape.center;
  }

  get size(): number {
    return this.#current.size;
  }

  get present(): boolean {
    return this.#lifetime.open;
  }

  contains(position: Position): boolean {
    return isInsideBorder(this.#shape, this.#elapsed, position);
  }

  resize(size: number, options = {}): void {
    const { seconds = 0 } = readOptions('Resizing a border', resizeSchema, { ...options, size });
    this.#shape = {
      ...this.#current,
      finalSize: size,
      ticks: Math.round(seconds * TICKS_PER_SECOND),
    };
    this.#changedAt = this.#context.engine.scheduler.now;
    for (const player of this.#viewers) player.setBorder?.(this.#current);
  }

  remove(): void {
    this.#lifetime.close();
  }

  get #elapsed(): number {
    return this.#context.engine.scheduler.now - this.#changedAt;
  }

  get #current(): HostBorder {
    return borderAfter(this.#shape, this.#elapsed);
  }
}
