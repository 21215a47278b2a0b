import { Chunk, chunkKey } from './chunk.js';

/**
 * Holds the chunks of a world. A copy starts with no chunks of its own, and reads those of its
 * source. Before the source changes a chunk, it hands the old state to its copies. So making a copy
 * costs the same for a world of any size.
 */
export class CopyOnWriteChunks {
  readonly #source: CopyOnWriteChunks | undefined;
  readonly #own = new Map<number, Chunk>();
  /** Chunks as they were before the source changed them. Copies share them and never edit them. */
  readonly #inherited = new Map<number, Chunk | undefined>();
  readonly #copies = new Set<CopyOnWriteChunks>();
  /** The keys of the chunks that no copy reads from this world any more. */
  readonly #handedToCopies = new Set<number>();

  constructor(source?: CopyOnWriteChunks) {
    this.#source = source;
    if (!source) return;
    source.#copies.add(this);
    source.#handedToCopies.clear();
  }

  /** The number of chunks. In a copy, a chunk may be counted more than once. */
  get size(): number {
    return this.#own.size + (this.#source?.size ?? 0);
  }

  /** The caller must not change the chunk. Use `edit` for that. */
  get(key: number): Chunk | undefined {
    const own = this.#own.get(key);
    if (own || !this.#source) return own;
    return this.#inherited.has(key) ? this.#inherited.get(key) : this.#source.get(key);
  }

  values(): Chunk[] {
    return [...new Set(this.#keys())].flatMap((key) => this.get(key) ?? []);
  }

  /** @internal */
  load(chunk: Chunk): void {
    this.#own.set(chunkKey(chunk.x, chunk.z), chunk);
  }

  /** @internal Returns a chunk that the caller may change until the next copy is made. */
  edit(x: number, z: number): Chunk {
    const key = chunkKey(x, z);
    if (this.#copies.size > 0 && !this.#handedToCopies.has(key)) this.#handToCopies(key);
    let chunk = this.#own.get(key);
    if (!chunk) {
      chunk = this.get(key)?.fork() ?? new Chunk({ x, z, sections: [] });
      this.#own.set(key, chunk);
      this.#inherited.delete(key);
    }
    return chunk;
  }

  /** @internal Call this when the world is removed, so that its source keeps nothing for it. */
  detach(): void {
    if (this.#source && this.#copies.size === 0) this.#source.#copies.delete(this);
  }

  #handToCopies(key: number): void {
    const before = this.get(key)?.fork();
    for (const copy of this.#copies) {
      if (!copy.#own.has(key) && !copy.#inherited.has(key)) copy.#inherited.set(key, before);
    }
    this.#handedToCopies.add(key);
  }

  #keys(): number[] {
    return [...(this.#source ? this.#source.#keys() : []), ...this.#own.keys()];
  }
}
