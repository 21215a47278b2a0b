import type { Position } from '@arenakit/core';
import type { SharedSearch } from '../navigation/shared-search.js';
import { BLOCK_INFLUENCE, WalkGraph } from '../navigation/walk-graph.js';
import type { HeadlessPlayer } from '../player/player.js';
import { chunkKey } from '../world/chunk.js';
import type { HeadlessWorld } from '../world/world.js';
import { SetMap } from './entity-index.js';
import type { Enemy, HeadlessMob } from './mob.js';

/** The state that the mobs of one round share. */
export class MobGroup {
  readonly tag: string | undefined;
  lastId = 0;
  /** The mobs that can be hurt, by side. */
  readonly vulnerable = new SetMap<string | undefined, HeadlessMob>();
  /** The players whom mobs may attack in this tick, each with their side. */
  readonly players = new Map<HeadlessPlayer, string>();
  /** Mobs of one side and one height share a search. */
  readonly searches = new Map<string, { side: string | undefined; search: SharedSearch<Enemy> }>();
  /** The host tick in which `players` and `searches` were last brought up to date. */
  updatedAt = -1;
  readonly graphs = new Map<number, WalkGraph>();
  /** The keys of the chunks that the graphs reach into. */
  readonly chunks = new Set<number>();

  constructor(tag: string | undefined) {
    this.tag = tag;
  }
}

/** Holds the groups of mobs in one world, and tells their graphs when a block changes. */
export class MobGroups {
  readonly #world: HeadlessWorld;
  readonly #byTag = new Map<string | undefined, MobGroup>();
  readonly #byChunk = new SetMap<number, MobGroup>();

  constructor(world: HeadlessWorld) {
    this.#world = world;
  }

  find(tag: string | undefined): MobGroup | undefined {
    return this.#byTag.get(tag);
  }

  obtain(tag: string | undefined): MobGroup {
    const group = this.#byTag.get(tag) ?? new MobGroup(tag);
    this.#byTag.set(tag, group);
    return group;
  }

  delete(tag: string): void {
    const group = this.#byTag.get(tag);
    if (group) for (const key of group.chunks) this.#byChunk.remove(key, group);
    this.#byTag.delete(tag);
  }

  /** `height` is a whole number of blocks. */
  graphOf(group: MobGroup, height: number): WalkGraph {
    const graph =
      group.graphs.get(height) ??
      new WalkGraph(this.#world, {
        height,
        mayGo: (from, to) => this.#world.entities.mayCross(group.tag, from, to),
        onColumn: (x, z) => this.#watch(group, x, z),
      });
    group.graphs.set(height, graph);
    return graph;
  }

  blockChanged(position: Position): void {
    if (this.#byChunk.size === 0) return;
    for (const group of this.#byChunk.get(chunkKey(position.x >> 4, position.z >> 4)) ?? []) {
      for (const graph of group.graphs.values()) graph.blockChanged(position);
    }
  }

  #watch(group: MobGroup, x: number, z: number): void {
    for (const dx of [-BLOCK_INFLUENCE, BLOCK_INFLUENCE]) {
      for (const dz of [-BLOCK_INFLUENCE, BLOCK_INFLUENCE]) {
        const key = chunkKey((x + dx) >> 4, (z + dz) >> 4);
        group.chunks.add(key);
        this.#byChunk.add(key, group);
      }
    }
  }
}
