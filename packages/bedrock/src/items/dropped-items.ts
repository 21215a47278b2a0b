import type { HostPlayer, Location } from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import type { Dimension, Entity } from '@minecraft/server';
import type { BedrockRuntime } from '../runtime.js';
import { locationOf } from '../world/dimensions.js';

const MARK = 'drop';
const NO_ROUND = '';
/**
 * Items appear within this many blocks of a death or a broken block, and within this many ticks.
 */
const MAX_DISTANCE = 2.5;
const MAX_DELAY_TICKS = 2;

interface DropSource {
  readonly at: Location;
  readonly mark: string;
  readonly tick: number;
}

/**
 * Tracks which round each dropped item belongs to. An item's mark holds the round's tag and the
 * number of times that the tag has been cleared. So an item that was in an unloaded chunk during a
 * clearing is recognised as stale when it is next seen.
 */
export class DroppedItems {
  readonly #runtime: BedrockRuntime;
  readonly #unmarked: Entity[] = [];
  #sources: DropSource[] = [];

  constructor(runtime: BedrockRuntime) {
    this.#runtime = runtime;
  }

  markFor(tag: string | undefined): string {
    return tag === undefined ? NO_ROUND : `${this.#clearCount(tag)} ${tag}`;
  }

  mark(item: Entity, mark: string): void {
    item.setDynamicProperty(MARK, mark);
  }

  /** Notes that this player caused the items that are about to drop at this place. */
  expect(at: Location, player: HostPlayer): void {
    const mark = this.markFor(this.#runtime.listener?.tagFor(at, player));
    this.#sources.unshift({ at, mark, tick: this.#runtime.tick });
  }

  /** The item is marked in the next tick, because the event that caused it may come later. */
  appeared(item: Entity): void {
    this.#unmarked.push(item);
  }

  /** Returns undefined if the item belongs to no round, and null if its round is over. */
  tagOf(item: Entity): string | undefined | null {
    const mark = item.getDynamicProperty(MARK);
    if (typeof mark !== 'string' || mark === NO_ROUND) return undefined;
    const tag = mark.slice(mark.indexOf(' ') + 1);
    return mark === this.markFor(tag) ? tag : null;
  }

  removeIfStale(item: Entity): void {
    if (item.isValid && this.tagOf(item) === null) item.remove();
  }

  clear(dimension: Dimension, tag: string): void {
    this.#markNewItems();
    this.#runtime.world.setDynamicProperty(`${MARK}:${tag}`, this.#clearCount(tag) + 1);
    this.#runtime.gate.write(() => {
      for (const item of dimension.getEntities({ type: 'minecraft:item' }))
        this.removeIfStale(item);
    });
  }

  tick(): void {
    this.#markNewItems();
    this.#sources = this.#sources.filter(({ tick }) => tick + MAX_DELAY_TICKS > this.#runtime.tick);
  }

  #markNewItems(): void {
    for (const item of this.#unmarked.splice(0)) {
      if (!item.isValid || item.getDynamicProperty(MARK) !== undefined) continue;
      const here = locationOf(item);
      const [source] = this.#sources
        .filter(({ at }) => distance(at, here) <= MAX_DISTANCE)
        .sort((a, b) => distance(a.at, here) - distance(b.at, here));
      const mark = source?.mark ?? this.markFor(this.#runtime.listener?.tagFor(here));
      if (mark === NO_ROUND) continue;
      this.mark(item, mark);
      this.#runtime.gate.write(() => this.removeIfStale(item));
    }
  }

  #clearCount(tag: string): number {
    return Number(this.#runtime.world.getDynamicProperty(`${MARK}:${tag}`) ?? 0);
  }
}
