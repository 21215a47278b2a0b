import type { HostPlayer, Location } from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import type { Dimension, Entity } from '@minecraft/server';
import type { Runtime } from '../runtime.js';
import { locationOf } from '../world/dimensions.js';

const MARK = 'drop';
const NOBODYS = '';
/** How far from a death or a broken block its items appear, and how many ticks later. */
const SCATTER = 2.5;
const LATEST = 2;

interface Source {
  readonly at: Location;
  readonly mark: string;
  readonly tick: number;
}

/**
 * Whose each dropped item is. A mark is a round's tag and how often that has been cleared, so an item
 * that lay in an unloaded chunk at the time is known for stale when it is next seen.
 */
export class Drops {
  readonly #runtime: Runtime;
  readonly #fresh: Entity[] = [];
  #sources: Source[] = [];

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  markFor(tag: string | undefined): string {
    return tag === undefined ? NOBODYS : `${this.#clearings(tag)} ${tag}`;
  }

  mark(item: Entity, mark: string): void {
    item.setDynamicProperty(MARK, mark);
  }

  /** What is about to fall here is this player's doing. */
  expect(at: Location, player: HostPlayer): void {
    const mark = this.markFor(this.#runtime.listener?.tagFor(at, player));
    this.#sources.unshift({ at, mark, tick: this.#runtime.tick });
  }

  /** It is marked at the next tick, since the event that explains it may come after this one. */
  appeared(item: Entity): void {
    this.#fresh.push(item);
  }

  /** Undefined for an item that is no round's, and null for one whose round is over. */
  tagOf(item: Entity): string | undefined | null {
    const mark = item.getDynamicProperty(MARK);
    if (typeof mark !== 'string' || mark === NOBODYS) return undefined;
    const tag = mark.slice(mark.indexOf(' ') + 1);
    return mark === this.markFor(tag) ? tag : null;
  }

  removeIfStale(item: Entity): void {
    if (item.isValid && this.tagOf(item) === null) item.remove();
  }

  clear(dimension: Dimension, tag: string): void {
    this.#markFresh();
    this.#runtime.world.setDynamicProperty(`${MARK}:${tag}`, this.#clearings(tag) + 1);
    this.#runtime.gate.write(() => {
      for (const item of dimension.getEntities({ type: 'minecraft:item' }))
        this.removeIfStale(item);
    });
  }

  tick(): void {
    this.#markFresh();
    this.#sources = this.#sources.filter(({ tick }) => tick + LATEST > this.#runtime.tick);
  }

  #markFresh(): void {
    for (const item of this.#fresh.splice(0)) {
      if (!item.isValid || item.getDynamicProperty(MARK) !== undefined) continue;
      const here = locationOf(item);
      const [source] = this.#sources
        .filter(({ at }) => distance(at, here) <= SCATTER)
        .sort((a, b) => distance(a.at, here) - distance(b.at, here));
      const mark = source?.mark ?? this.markFor(this.#runtime.listener?.tagFor(here));
      if (mark === NOBODYS) continue;
      this.mark(item, mark);
      this.#runtime.gate.write(() => this.removeIfStale(item));
    }
  }

  #clearings(tag: string): number {
    return Number(this.#runtime.world.getDynamicProperty(`${MARK}:${tag}`) ?? 0);
  }
}
