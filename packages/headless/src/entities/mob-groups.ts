import type { Position } from '@arenakit/core';
import type { SharedSearch } from '../navigation/shared-search.js';
import { BLOCK_INFLUENCE, WalkGraph } from '../navigation/walk-graph.js';
import type { HeadlessPlayer } from '../player/player.js';
import { chunkKey } from '../world/chunk.js';
import type { HeadlessWorld } from '../world/world.js';
import { SetMap } from './entity-index.js';

/** The parts of a mob that its group uses. */
interface GroupMember {
  side: string | undefined;
  readonly listener: { readonly followsOwner: boolean };
}

/** The state that the mobs of one round share. */
export class MobGroup<Member extends GroupMember> {
  readonly tag: string | undefined;
  lastId = 0;
  /** The mobs that can be hurt, by side. */
  readonly vulnerable = new SetMap<string | undefined, Member>();
  /** The mobs in `vulnerable` whose side follows their owner's. */
  readonly followers = new Set<Member>();
  /** The players whom mobs may attack in this tick, each with their side. */
  readonly players = new Map<HeadlessPlayer, string>();
  /** Mobs of one side and one height share a search. */
  readonly searches = new Map<
    string,
    { side: string | undefined; search: SharedSearch<HeadlessPlayer | Member> }
  >();
  /** The host tick in which `players` and `searches` were last brought up to date. */
  updatedAt = -1;
  readonly graphs = new Map<number, WalkGraph>();
  /** The keys of the chunks that the graphs reach into. */
  readonly chunks = new Set<number>();

  constructor(tag: string | undefined) {
    this.tag = tag;
  }

  add(mob: Member): void {
    this.vulnerable.add(mob.side, mob);
    if (mob.listener.followsOwner) this.followers.add(mob);
  }

  remove(mob: Member): void {
    this.vulnerable.remove(mob.side, mob);
    this.followers.delete(mob);
  }

  changeSide(mob: Member, side: string | undefined): void {
    this.vulnerable.remove(mob.side, mob);
    mob.side = side;
    this.vulnerable.add(side, mob);
  }
}

/** Holds the groups of mobs in one world, and tells their graphs when a block changes. */
export class MobGroups<Member extends GroupMember> {
  readonly #world: HeadlessWorld;
  readonly #byTag = new Map<string | undefined, MobGroup<Member>>();
  readonly #byChunk = new SetMap<number, MobGroup<Member>>();

  constructor(world: HeadlessWorld) {
    this.#world = world;
  }

  find(tag: string | undefined): MobGroup<Member> | undefined {
    return this.#byTag.get(tag);
  }

  obtain(tag: string | undefined): MobGroup<Member> {
    const group = this.#byTag.get(tag) ?? new MobGroup<Member>(tag);
    this.#byTag.set(tag, group);
    return group;
  }

  delete(tag: string): void {
    const group = this.#byTag.get(tag);
    if (group) for (const key of group.chunks) this.#byChunk.remove(key, group);
    this.#byTag.delete(tag);
  }

  /** `height` is a whole number of blocks. */
  graphOf(group: MobGroup<Member>, height: number): WalkGraph {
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

  #watch(group: MobGroup<Member>, x: number, z: number): void {
    for (const dx of [-BLOCK_INFLUENCE, BLOCK_INFLUENCE]) {
      for (const dz of [-BLOCK_INFLUENCE, BLOCK_INFLUENCE]) {
        const key = chunkKey((x + dx) >> 4, (z + dz) >> 4);
        group.chunks.add(key);
        this.#byChunk.add(key, group);
      }
    }
  }
}
